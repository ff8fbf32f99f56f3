#pragma once

#include <algorithm>
#include <cstddef>
#include <pitcut/block_schedule.hpp>

namespace pitcut::schedule {

/// What an effort buys.
struct Budget {
  /// The bound stops once it is within this share of the LP optimum.
  double bound_tolerance;
  /// The search's work, in moves weighed: so many for each block that the LP mines, and no more
  /// than so many in all.
  double work_per_block;
  double most_work;
  /// The schedules that are annealed side by side, of which the best is kept.
  std::size_t most_rivals;

  /// A tiny problem costs next to nothing, so it gets the work of a small one.
  [[nodiscard]] double work_for(std::size_t blocks) const {
    return std::min(work_per_block * static_cast<double>(std::max<std::size_t>(blocks, 100)),
                    most_work);
  }

  /// Where the work is capped, a few long runs do better than many short ones.
  [[nodiscard]] std::size_t rivals_for(std::size_t blocks) const {
    return work_for(blocks) < most_work ? most_rivals : std::max<std::size_t>(most_rivals / 2, 2);
  }
};

[[nodiscard]] inline Budget budget_of(Effort effort) {
  if (effort == Effort::quick) return {1e-3, 2e3, 1e8, 2};
  if (effort == Effort::normal) return {9e-5, 4e4, 8e8, 4};
  return {1e-7, 1.6e5, 3.2e9, 8};
}

}  // namespace pitcut::schedule
