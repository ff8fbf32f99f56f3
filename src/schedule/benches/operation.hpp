#pragma once

#include <algorithm>
#include <cstddef>
#include <pitcut/analysis.hpp>
#include <pitcut/valuer.hpp>
#include <vector>

#include "schedule/capacities.hpp"

namespace pitcut::schedule {

/// The plants, limits and prices of a study, with their names resolved.
struct Operation {
  /// Keeps a reference to `plan_options`. Throws `InputError`.
  Operation(const BlockModel& blocks, const Valuer& valuer, const PlanOptions& plan_options);

  const PlanOptions& options;
  Capacities capacities;
  std::vector<BlendLimit> blends;
  /// By process: its index among the valuer's destinations.
  std::vector<std::size_t> destinations{};
  /// By era. The last is the long run.
  std::vector<int> first_years;
  std::vector<Valuer> valuers{};

  [[nodiscard]] std::size_t processes() const { return destinations.size(); }
  [[nodiscard]] std::size_t eras() const { return valuers.size(); }
  [[nodiscard]] std::size_t era_of(int year) const {
    return std::ranges::upper_bound(first_years, year) - first_years.begin() - 1;
  }
  /// The first year from which every capacity, price and cost has its long-run figure.
  [[nodiscard]] int settled_year() const {
    return std::max(capacities.settled_year(), first_years.back());
  }
  [[nodiscard]] bool has_stockpiles() const {
    return options.stockpile_cost || !options.stockpiles.empty();
  }
};

}  // namespace pitcut::schedule
