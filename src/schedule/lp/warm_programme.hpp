#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

class ClpSimplex;

namespace pitcut::schedule {

/// A linear programme to maximise, whose columns come, go and change their bounds. Each solve
/// starts from the basis of the last. The caller scales it.
class WarmProgramme {
 public:
  struct Entry {
    int row;
    double coefficient;
  };

  /// Both are by row, and may be infinite.
  WarmProgramme(std::span<const double> lower, std::span<const double> upper);
  ~WarmProgramme();

  /// Returns its number. It lies from 0 to infinity, and no row may come twice.
  int add_column(double objective, std::span<const Entry> entries);
  [[nodiscard]] int column_count() const;
  void set_bounds(int column, double lower, double upper);
  /// Those after them move down. Requires a solve since the last column was added.
  void remove_columns(std::span<const int> columns);

  /// Requires a programme that is feasible and bounded. Throws `Error` if the library fails.
  void solve();

  [[nodiscard]] double objective() const;
  /// By column, as of the last solve.
  [[nodiscard]] std::span<const double> values() const;
  /// By row: what the objective gains for each unit that the row's bounds rise.
  [[nodiscard]] std::span<const double> duals() const;
  [[nodiscard]] bool is_basic(int column) const;
  /// About how many entries all solves so far have passed over.
  [[nodiscard]] double work() const { return work_; }

 private:
  void flush();

  std::unique_ptr<ClpSimplex> simplex_;
  double work_ = 0;

  // The columns that the library has not yet been given.
  std::vector<double> objectives_;
  std::vector<double> lower_;
  std::vector<double> upper_;
  std::vector<int> starts_{0};
  std::vector<int> rows_;
  std::vector<double> coefficients_;
};

}  // namespace pitcut::schedule
