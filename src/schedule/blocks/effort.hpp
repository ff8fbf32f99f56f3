#pragma once

#include <cstddef>
#include <pitcut/block_schedule.hpp>

namespace pitcut::schedule {

/// What an effort buys.
struct Budget {
  /// The bound stops once it is within this share of the LP optimum.
  double bound_tolerance;
  /// The search's work, in moves weighed: so many for each block, and no more than so many in all.
  double work_per_block;
  double most_work;
  /// The schedules that are annealed side by side.
  std::size_t rivals;
};

[[nodiscard]] inline Budget budget_of(Effort effort) {
  if (effort == Effort::quick) return {1e-3, 2e3, 1e8, 2};
  if (effort == Effort::normal) return {5e-5, 6e4, 1.5e9, 4};
  return {1e-7, 6e5, 1.5e10, 8};
}

}  // namespace pitcut::schedule
