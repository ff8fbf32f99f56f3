#pragma once

// Proof of optimality by weak duality. Take any flow that keeps within the soft arcs' costs, and
// give each node its weight, plus what flows in, less what flows out. No closure is worth more than
// the sum of the positive results, so a closure that is worth that much is optimal.
//
// The checker knows the problem and nothing of how closures or flows were found.

#include <vector>

#include "closure/problem.hpp"

namespace pitcut::closure {

/// Throws `Error` unless the ranks keep to the hard arcs and the limits, at every step.
void check_closed(const Problem& problem, const Ranks& ranks);

/// Throws `Error` unless `flows` is feasible and proves that no closure beats that of `step`.
void check_optimal(const Problem& problem, const Ranks& ranks, Rank step,
                   std::vector<ArcFlow> flows);

}  // namespace pitcut::closure
