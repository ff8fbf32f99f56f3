#include "schedule/lp/warm_programme.hpp"

#include "schedule/lp/simplex.hpp"

namespace pitcut::schedule {

WarmProgramme::WarmProgramme(std::span<const double> lower, std::span<const double> upper)
    : simplex_(std::make_unique<ClpSimplex>()) {
  simplex_->loadProblem(0, static_cast<int>(lower.size()), starts_.data(), nullptr, nullptr,
                        nullptr, nullptr, nullptr, lower.data(), upper.data());
  set_up(*simplex_, 1e-8);
}

WarmProgramme::~WarmProgramme() = default;

int WarmProgramme::add_column(double objective, std::span<const Entry> entries) {
  for (const Entry entry : entries) {
    rows_.push_back(entry.row);
    coefficients_.push_back(entry.coefficient);
  }
  starts_.push_back(static_cast<int>(rows_.size()));
  objectives_.push_back(objective);
  lower_.push_back(0);
  upper_.push_back(COIN_DBL_MAX);
  return column_count() - 1;
}

int WarmProgramme::column_count() const {
  return simplex_->numberColumns() + static_cast<int>(objectives_.size());
}

void WarmProgramme::set_bounds(int column, double lower, double upper) {
  const int pending = column - simplex_->numberColumns();
  if (pending < 0) return simplex_->setColumnBounds(column, lower, upper);
  lower_[pending] = lower;
  upper_[pending] = upper;
}

void WarmProgramme::remove_columns(std::span<const int> columns) {
  simplex_->deleteColumns(static_cast<int>(columns.size()), columns.data());
}

void WarmProgramme::flush() {
  if (objectives_.empty()) return;
  simplex_->addColumns(static_cast<int>(objectives_.size()), lower_.data(), upper_.data(),
                       objectives_.data(), starts_.data(), rows_.data(), coefficients_.data());
  objectives_.clear();
  lower_.clear();
  upper_.clear();
  starts_.resize(1);
  rows_.clear();
  coefficients_.clear();
}

void WarmProgramme::solve() {
  flush();
  simplex_->primal();
  const double size = simplex_->numberRows() + simplex_->numberColumns();
  work_ += size * (20 + simplex_->numberIterations());
  if (simplex_->isProvenOptimal()) return;
  simplex_->allSlackBasis(true);
  solve_by_dual_then_primal(*simplex_);
}

double WarmProgramme::objective() const { return simplex_->objectiveValue(); }

std::span<const double> WarmProgramme::values() const {
  return {simplex_->getColSolution(), static_cast<std::size_t>(simplex_->numberColumns())};
}

std::span<const double> WarmProgramme::duals() const {
  return {simplex_->getRowPrice(), static_cast<std::size_t>(simplex_->numberRows())};
}

bool WarmProgramme::is_basic(int column) const {
  return simplex_->getColumnStatus(column) == ClpSimplex::basic;
}

}  // namespace pitcut::schedule
