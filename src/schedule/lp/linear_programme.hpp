#pragma once

#include <span>
#include <vector>

namespace pitcut::schedule {

/// A linear programme to maximise, which is built by rows and solved once. Bounds may be infinite.
class LinearProgramme {
 public:
  struct Term {
    int column;
    double coefficient;
  };

  struct Solution {
    std::vector<double> columns;
    /// By row: what the objective gains for each unit that the row's bounds rise.
    std::vector<double> duals;
  };

  /// Each returns the number of what it adds.
  int add_column(double objective, double lower, double upper);
  int add_row(std::span<const Term> terms, double lower, double upper);

  /// Requires a programme that is feasible and bounded. Throws `Error` if the library fails.
  [[nodiscard]] Solution solve() const;

 private:
  std::vector<double> objective_;
  std::vector<double> column_lower_;
  std::vector<double> column_upper_;
  std::vector<double> row_lower_;
  std::vector<double> row_upper_;
  std::vector<int> row_starts_{0};
  std::vector<int> columns_;
  std::vector<double> coefficients_;
};

}  // namespace pitcut::schedule
