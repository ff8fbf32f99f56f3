#pragma once

#include <pitcut/api.h>

#include <pitcut/error.hpp>
#include <pitcut/factor.hpp>
#include <pitcut/graph.hpp>
#include <pitcut/mine.hpp>
#include <vector>

namespace pitcut {

/// A mine at one factor as a closure problem, with every arc written out and a node for each cell,
/// air included. `AugmentedGraph(graph)` is its augmented form.
struct MineGraph {
  ClosureGraph graph{};
  std::vector<Weight> weights{};
  /// Weights and costs are in units of 10^−decimals, rounded as `solve` rounds them.
  int decimals = 0;
};

/// Throws `InputError` for a mine with limits, which a closure graph cannot state, and `TooLarge`.
[[nodiscard]] PITCUT_API MineGraph to_graph(const Mine& mine, Factor factor = 1.0);

}  // namespace pitcut
