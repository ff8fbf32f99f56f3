#include "schedule/lp/linear_programme.hpp"

#include <CoinPackedMatrix.hpp>

#include "schedule/lp/simplex.hpp"

namespace pitcut::schedule {

int LinearProgramme::add_column(double objective, double lower, double upper) {
  objective_.push_back(objective);
  column_lower_.push_back(lower);
  column_upper_.push_back(upper);
  return static_cast<int>(objective_.size()) - 1;
}

int LinearProgramme::add_row(std::span<const Term> terms, double lower, double upper) {
  for (const Term term : terms) {
    columns_.push_back(term.column);
    coefficients_.push_back(term.coefficient);
  }
  row_starts_.push_back(static_cast<int>(columns_.size()));
  row_lower_.push_back(lower);
  row_upper_.push_back(upper);
  return static_cast<int>(row_lower_.size()) - 1;
}

LinearProgramme::Solution LinearProgramme::solve() const {
  const int columns = static_cast<int>(objective_.size());
  const int rows = static_cast<int>(row_lower_.size());
  const CoinPackedMatrix matrix(false, columns, rows, row_starts_.back(), coefficients_.data(),
                                columns_.data(), row_starts_.data(), nullptr);
  ClpSimplex simplex;
  simplex.loadProblem(matrix, column_lower_.data(), column_upper_.data(), objective_.data(),
                      row_lower_.data(), row_upper_.data());
  set_up(simplex, 1e-9);
  solve_by_dual_then_primal(simplex);
  return {{simplex.getColSolution(), simplex.getColSolution() + columns},
          {simplex.getRowPrice(), simplex.getRowPrice() + rows}};
}

}  // namespace pitcut::schedule
