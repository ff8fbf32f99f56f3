#pragma once

// The arcs of a closure problem. An arc is either implicit, as an offset from a node's number, or
// listed. One network may hold both kinds.

#include <cstddef>
#include <cstdint>
#include <limits>
#include <pitcut/graph.hpp>
#include <pitcut/shared_array.hpp>
#include <span>
#include <string_view>
#include <vector>

#include "closure/adjacency.hpp"

namespace pitcut::closure {

using Offset = std::int32_t;

inline constexpr Node no_node = std::numeric_limits<Node>::max();
inline constexpr std::size_t max_nodes = std::numeric_limits<Offset>::max();

/// Bits that say what a node takes part in.
namespace role {
inline constexpr std::uint8_t present = 1;  ///< unset for padding, which no arc touches
inline constexpr std::uint8_t window_tail = 2;
inline constexpr std::uint8_t window_head = 4;
}  // namespace role

/// How nodes are numbered when they form a box: along rows, then through planes. The nodes at one
/// place in every plane are a column. Only a split into regions needs this, and any values are
/// safe.
struct Strides {
  Node first = 0;  ///< the box's corner; no present node comes before it
  Offset row = 0;
  Offset plane = 0;  ///< 0 if the nodes form no box
};

/// The implicit arcs of the first `roles.size()` nodes. Padding must be wide enough that a present
/// node plus any offset, or minus a window's offset, is still one of those nodes.
struct ImplicitArcs {
  SharedArray<std::uint8_t> roles{};
  /// At least this many of them are padding, for which a solver need make no room.
  std::size_t known_padding = 0;

  /// A node has a hard arc at each offset of its stencil that leads to a present node.
  std::vector<std::vector<Offset>> stencils{};
  /// By node; empty means the first stencil for all.
  SharedArray<std::uint32_t> stencil_of{};
  /// For each of the first stencils, more hard arcs. The others imply them, so any reader may
  /// ignore them. They shorten the pseudoflow engine's paths, and may carry its flow.
  std::vector<std::vector<Offset>> shortcuts{};

  /// A `window_tail` has a soft arc at each of these offsets that leads to a `window_head`.
  std::vector<Offset> window{};
  /// The cost of those arcs, which is positive: by tail, or `uniform_cost` if the array is empty.
  SharedArray<Weight> cost_of_tail{};
  Weight uniform_cost = 0;

  Strides strides{};

  /// A literal in the caller's terms, for the message when an engine would not fit in memory.
  std::string_view way_to_shrink = "use fewer nodes";

  /// A `Network` sets this itself; see `any_stencil`.
  std::vector<Offset> all_offsets{};

  [[nodiscard]] std::uint32_t stencil_index(Node node) const {
    return stencil_of.empty() ? 0 : stencil_of[node];
  }
  [[nodiscard]] Weight cost(Node tail) const {
    return cost_of_tail.empty() ? uniform_cost : cost_of_tail[tail];
  }
  /// The offsets of all stencils and shortcuts, rising, each once. Requires a `Network`'s arcs.
  [[nodiscard]] const std::vector<Offset>& any_stencil() const { return all_offsets; }
  [[nodiscard]] ImplicitArcs without_window() const {
    ImplicitArcs arcs{roles, known_padding, stencils, stencil_of, shortcuts};
    arcs.way_to_shrink = way_to_shrink;
    return arcs;
  }
};

class Network {
 public:
  /// The listed arcs must join present nodes. Loops, and soft arcs that cost nothing, are dropped.
  /// Throws `TooLarge` past `max_nodes` nodes or `max_listed_soft_arcs`.
  Network(std::size_t node_count, ImplicitArcs implicit, std::span<const HardArc> hard,
          std::span<const SoftArc> soft);

  static constexpr std::size_t max_listed_soft_arcs = std::size_t{1} << 29;

  [[nodiscard]] std::size_t node_count() const { return node_count_; }
  [[nodiscard]] const ImplicitArcs& implicit() const { return implicit_; }
  [[nodiscard]] const Adjacency<Node>& listed_hard() const { return listed_hard_; }
  /// By tail. An arc's number is its place in `items()`.
  [[nodiscard]] const Adjacency<SoftArc>& listed_soft() const { return listed_soft_; }
  /// The numbers of the listed soft arcs, by head.
  [[nodiscard]] const Adjacency<std::uint32_t>& listed_soft_in() const { return listed_soft_in_; }

  [[nodiscard]] bool has_listed_arcs() const {
    return !listed_hard_.items().empty() || !listed_soft_.items().empty();
  }
  [[nodiscard]] bool has_soft_arcs() const {
    return !implicit_.window.empty() || !listed_soft_.items().empty();
  }
  [[nodiscard]] bool is_present(Node node) const {
    return node >= implicit_.roles.size() || implicit_.roles[node] != 0;
  }

  /// Upper bounds, found without listing the nodes or arcs.
  [[nodiscard]] std::size_t present_at_most() const {
    return node_count_ - implicit_.known_padding;
  }
  [[nodiscard]] double hard_arcs_at_most() const;
  [[nodiscard]] double soft_arcs_at_most() const;

  /// The listed hard arcs, as a new network takes them.
  [[nodiscard]] std::vector<HardArc> copy_listed_hard() const;

  /// The tails of the listed hard arcs, by head.
  [[nodiscard]] Adjacency<Node> listed_hard_tails() const;

  /// Calls `visit(head)`.
  template <class Visit>
  void for_each_hard_out(Node tail, const Visit& visit) const {
    if (has_role(tail, role::present)) {
      for (const Offset offset : implicit_.stencils[implicit_.stencil_index(tail)]) {
        if (implicit_.roles[tail + offset] != 0) visit(tail + offset);
      }
    }
    for (const Node head : listed_hard_.of(tail)) visit(head);
  }

  /// Calls `visit(head, cost)`.
  template <class Visit>
  void for_each_soft_out(Node tail, const Visit& visit) const {
    if (has_role(tail, role::window_tail)) {
      const Weight cost = implicit_.cost(tail);
      for (const Offset offset : implicit_.window) {
        if ((implicit_.roles[tail + offset] & role::window_head) != 0) visit(tail + offset, cost);
      }
    }
    for (const SoftArc& arc : listed_soft_.of(tail)) visit(arc.to, arc.cost);
  }

  /// Calls `visit(tail, cost)`.
  template <class Visit>
  void for_each_soft_in(Node head, const Visit& visit) const {
    if (has_role(head, role::window_head)) {
      for (const Offset offset : implicit_.window) {
        const Node tail = head - offset;
        if ((implicit_.roles[tail] & role::window_tail) != 0) visit(tail, implicit_.cost(tail));
      }
    }
    for (const std::uint32_t number : listed_soft_in_.of(head)) {
      const SoftArc& arc = listed_soft_.items()[number];
      visit(arc.from, arc.cost);
    }
  }

  [[nodiscard]] bool has_role(Node node, std::uint8_t wanted) const {
    return node < implicit_.roles.size() && (implicit_.roles[node] & wanted) != 0;
  }

 private:
  std::size_t node_count_;
  ImplicitArcs implicit_;
  Adjacency<Node> listed_hard_;
  Adjacency<SoftArc> listed_soft_;
  Adjacency<std::uint32_t> listed_soft_in_;
};

}  // namespace pitcut::closure
