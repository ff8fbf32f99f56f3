#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "closure/monitor.hpp"
#include "closure/subproblem.hpp"

namespace pitcut::closure {

/// A pod or a ring, renumbered from 0 and with every arc written out, for the engines
/// that keep a flow on each arc.
struct Subgraph {
  /// Marks a hard arc in `capacities`. It is no number, and never enters a sum.
  static constexpr Weight unbounded = -1;

  /// Their numbers in the network, rising.
  std::vector<Node> nodes;
  /// By node: the subproblem's boundary, summed.
  std::vector<Weight> boundary;
  /// Node v's arcs are those from `first_arc[v]` up to `first_arc[v + 1]`.
  std::vector<std::size_t> first_arc;
  ZeroedArray<Node> heads;
  ZeroedArray<Weight> capacities;

  [[nodiscard]] Weight weight(Node node, const Weights& weights, Step step) const {
    return weights.at(nodes[node], step) + boundary[node];
  }
};

/// Cuts the pods and rings of one problem out as subgraphs. Those that share no node may be cut at
/// once.
class SubgraphCutter {
 public:
  /// Throws `TooLarge` unless the whole network would fit at `bytes_per_arc`.
  SubgraphCutter(const Network& network, std::string_view engine, double bytes_per_arc);

  [[nodiscard]] Subgraph cut(const Subproblem& subproblem, const Progress& progress);

 private:
  [[nodiscard]] std::vector<Node> nodes_of_pod(const Subproblem& pod, const Progress& progress);
  template <class Holds>
  void list_arcs(const Holds& holds, Subgraph& graph) const;

  const Network& network_;
  ZeroedArray<Node> local_number_;  // by node of the network; 0 until a subproblem reaches it
};

}  // namespace pitcut::closure
