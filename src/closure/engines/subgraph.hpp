#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "closure/monitor.hpp"
#include "closure/part.hpp"

namespace pitcut::closure {

/// What a part's seeds can reach, renumbered from 0 and with every arc written out, for the engines
/// that keep a flow on each arc. Whatever lies beyond has a negative weight and is in no closure.
struct Subgraph {
  /// Marks a hard arc in `capacities`. It is no number, and never enters a sum.
  static constexpr Weight unbounded = -1;

  /// Their numbers in the network, rising.
  std::vector<Node> nodes;
  /// By node: the part's boundary, summed.
  std::vector<Weight> boundary;
  /// Node v's arcs are those from `first_arc[v]` up to `first_arc[v + 1]`.
  std::vector<std::size_t> first_arc;
  ZeroedArray<Node> heads;
  ZeroedArray<Weight> capacities;
};

/// Cuts the parts of one problem out as subgraphs. Parts that share no node may be cut at once.
class SubgraphCutter {
 public:
  /// Throws `TooLarge` unless the whole network would fit at `bytes_per_arc`.
  SubgraphCutter(const Network& network, std::string_view engine, double bytes_per_arc);

  [[nodiscard]] Subgraph cut(const Part& part, const Ranks& ranks, const Progress& progress);

 private:
  [[nodiscard]] std::vector<Node> reach(const Part& part, const Ranks& ranks,
                                        const Progress& progress);

  const Network& network_;
  ZeroedArray<Node> local_number_;  // by node of the network; 0 until a part reaches it
};

}  // namespace pitcut::closure
