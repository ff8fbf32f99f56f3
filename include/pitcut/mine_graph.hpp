#pragma once

#include <pitcut/api.h>

#include <pitcut/error.hpp>
#include <pitcut/factor.hpp>
#include <pitcut/graph.hpp>
#include <pitcut/mine.hpp>
#include <vector>

namespace pitcut {

/// A mine at one factor as a closure problem, with every arc written out and a node for each cell,
/// air included. It holds the grid alone, as if the edge were open. `AugmentedGraph(graph)` is its
/// augmented form.
struct MineGraph {
  ClosureGraph graph{};
  std::vector<Weight> weights{};
  /// Weights and costs are in units of 10^−decimals, rounded as `solve` rounds them.
  int decimals = 0;
  /// A pit's objective is its closure's × 10^−decimals, plus this. It is 0 without limits.
  double offset = 0;
};

/// A cell that the limits decide has no arc, and weighs 1 if it must be mined and −1 if it must be
/// left, so that every optimal closure keeps to them. Throws `InputError` and `TooLarge`.
[[nodiscard]] PITCUT_API MineGraph to_graph(const Mine& mine, Factor factor = 1.0);

}  // namespace pitcut
