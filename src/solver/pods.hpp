#pragma once

// A pod is a group of seeds with all the open nodes that they can reach. No two pods share a node.

#include <vector>

#include "solver/run.hpp"

namespace pitcut::solver {

/// Sorts seeds into groups that no arc joins, even indirectly. A network with implicit arcs gives
/// one group, since listing those arcs takes longer than solving.
[[nodiscard]] std::vector<std::vector<Node>> split_by_component(const Network& network,
                                                                const std::vector<Node>& seeds,
                                                                const Tuning& tuning);

/// The problem of a table of weights, with its seeds found and grouped. The network and the table
/// must outlive it.
[[nodiscard]] Problem problem_of(const Network& network, const WeightTable& weights, Ties ties,
                                 std::vector<Node> forced = {}, std::vector<Node> barred = {},
                                 const Tuning& tuning = {});

/// All the open nodes as one pod. It refers to `ranks`.
[[nodiscard]] Subproblem whole_pod(const Problem& problem, const Ranks& ranks,
                                   const std::vector<Step>& steps);

/// A pod for each group of seeds, or the whole pod if soft arcs join open nodes to decided ones.
[[nodiscard]] std::vector<Subproblem> separate_pods(const Problem& problem, const Ranks& ranks,
                                                    const std::vector<Step>& steps);

}  // namespace pitcut::solver
