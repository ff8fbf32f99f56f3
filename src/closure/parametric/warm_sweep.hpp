#pragma once

#include <functional>
#include <vector>

#include "closure/engines/cut_engine.hpp"

namespace pitcut::closure {

using EngineMaker = std::function<std::unique_ptr<CutEngine>()>;

/// Ranks the open nodes that join the closure at `steps`, which rise.
///
/// Each step of a sweep revalues every seed that is still outside the closure, so a long sweep
/// would spend its time on seeds far from joining. Only some steps are swept, therefore. The rings
/// between their closures are independent problems, which are solved in parallel for the steps in
/// between, in the same way.
void warm_sweep(const Problem& problem, const EngineMaker& make_engine,
                const std::vector<Rank>& steps, Ranks& ranks, const Progress& progress,
                RunRecord& record);

}  // namespace pitcut::closure
