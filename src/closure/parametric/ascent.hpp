#pragma once

#include <functional>
#include <vector>

#include "closure/engines/cut_engine.hpp"

namespace pitcut::closure {

using EngineMaker = std::function<std::unique_ptr<CutEngine>()>;

/// Ranks the open nodes that join the closure at `steps`, which rise.
///
/// An ascent goes up through steps, and keeps its flow from each to the next. Each step revalues
/// every seed that is still outside the closure, so a long ascent would spend its time on seeds far
/// from joining. It visits only some steps, therefore. The rings between their closures are
/// independent problems, which are solved in parallel for the steps in between, in the same way.
void ascend(const Problem& problem, const EngineMaker& make_engine, const std::vector<Rank>& steps,
            Ranks& ranks, const Progress& progress, RunRecord& record);

/// Given ranks that tell apart only the `solved` steps, which rise, tells apart all up to the last.
void split_rings(const Problem& problem, const EngineMaker& make_engine,
                 const std::vector<Rank>& solved, Ranks& ranks, const Progress& progress,
                 RunRecord& record);

}  // namespace pitcut::closure
