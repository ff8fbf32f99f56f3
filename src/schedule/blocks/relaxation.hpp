#pragma once

// The bound on all schedules: the optimum of the LP that lets a block be mined in fractions.
//
// Bienstock and Zuckerberg's method alternates two steps. Prices on the limits give the best pits,
// and with them a bound. Those pits then refine a small master LP, whose duals are the next prices.
//
// Here that method runs on groups of blocks, which have had the same fate in every pit so far.
// There are only some hundreds, so its rounds cost next to nothing. Each time it settles, one round
// on the blocks themselves gives a true bound and splits the groups.

#include <pitcut/block_schedule.hpp>
#include <vector>

#include "schedule/blocks/groups.hpp"

namespace pitcut::schedule {

struct Relaxation {
  ScheduleBound bound;
  ByLimit prices;
  /// The best fractional schedule: its blocks' classes, and by class and period the share that is
  /// mined by the period's end.
  Groups classes;
  std::vector<std::vector<double>> mined_by;
};

/// Works in the current arena. Throws `InputError` if it proves that the limits cannot be met.
[[nodiscard]] Relaxation relax(const ScheduleProblem& problem, const Shortlist& shortlist,
                               const SearchOptions& options, const Context& context);

}  // namespace pitcut::schedule
