#pragma once

#include <pitcut/closure.hpp>

#include "solver/run.hpp"

namespace pitcut::solver {

/// `nested_closures`, with any tuning.
[[nodiscard]] NestedClosures solve_listed(const ClosureGraph& graph, const WeightsByStep& steps,
                                          const ClosureOptions& options, const Tuning& tuning,
                                          const Context& context);

}  // namespace pitcut::solver
