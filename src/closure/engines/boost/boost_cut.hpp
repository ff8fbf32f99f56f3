#pragma once

#include <vector>

#include "closure/engines/subgraph.hpp"

namespace pitcut::closure {

/// By node of the subgraph: whether the optimal closure holds it. This is the baseline,
/// Boost.Graph's push-relabel on the classic network with a source and a sink.
[[nodiscard]] std::vector<bool> boost_cut(const Subgraph& graph, const std::vector<Weight>& weights,
                                          Ties ties);

}  // namespace pitcut::closure
