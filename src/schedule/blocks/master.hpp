#pragma once

#include <vector>

#include "schedule/blocks/partition.hpp"
#include "schedule/blocks/priced_pits.hpp"

namespace pitcut::schedule {

/// The best of a partition's fractional schedules.
struct MasterSolution {
  /// By part.
  std::vector<double> shares{};
  /// What a unit of each resource is worth: positive at an upper limit, negative at a lower one.
  ByLimit prices{};
  /// How far past each limit it is: positive over an upper one, negative under a lower one.
  ByLimit excess{};
  /// With a heavy charge for that excess.
  double objective = 0;
};

/// Requires a partition that has admitted a schedule.
[[nodiscard]] MasterSolution solve_master(const Candidates& blocks, const Partition& partition,
                                          Goal goal);

}  // namespace pitcut::schedule
