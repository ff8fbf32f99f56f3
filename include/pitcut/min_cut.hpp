#pragma once

#include <pitcut/api.h>

#include <cstddef>
#include <cstdint>
#include <pitcut/closure.hpp>
#include <pitcut/error.hpp>
#include <vector>

namespace pitcut {

/// Nodes are numbered from 0, and an arc's `cost` is its capacity.
struct FlowNetwork {
  std::size_t node_count = 0;
  Node source = 0;
  Node sink = 0;
  std::vector<SoftArc> arcs{};
};

struct MinCut {
  /// By node: 1 on the source's side. `Ties` refers to the size of this side.
  std::vector<std::uint8_t> source_side{};
  /// Equal to the maximum flow.
  Weight capacity = 0;
  RunRecord ran{};
  /// By arc, if asked for: a maximum flow, with no cycle.
  std::vector<Weight> flows{};
};

/// A capacity above all that leaves the source may be of any size. The others must sum to less than
/// `max_total_weight`; otherwise `InputError` is thrown.
[[nodiscard]] PITCUT_API MinCut min_cut(const FlowNetwork& network,
                                        const ClosureOptions& options = {},
                                        const Context& context = {});

}  // namespace pitcut
