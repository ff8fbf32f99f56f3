#pragma once

// An ascent goes up through steps, and keeps its flow from each to the next. A long one visits only
// some of its steps. The rings between their closures are then split for the steps in between.

#include <vector>

#include "solver/scheduler.hpp"

namespace pitcut::solver {

/// Ranks the open nodes that join the closure at the steps from `first` to `last`. Only a single
/// step may be other than all of the problem's.
void ascend(Scheduler& scheduler, Step first, Step last, Ranks& ranks, const Progress& progress);

/// Takes ranks that tell apart only the `solved` steps, which rise to the problem's last, and makes
/// them tell apart every step.
void fill_in_steps(Scheduler& scheduler, const std::vector<Step>& solved, Ranks& ranks,
                   const Progress& progress);

}  // namespace pitcut::solver
