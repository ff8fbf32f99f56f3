#pragma once

// The arcs of a closure problem. An arc is either implicit, as an offset from a node's number, or
// listed. One network may hold both kinds.

#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <mutex>
#include <pitcut/graph.hpp>
#include <pitcut/shared_array.hpp>
#include <span>
#include <string_view>
#include <vector>

#include "closure/adjacency.hpp"
#include "support/divisor.hpp"

namespace pitcut::closure {

using Offset = std::int32_t;

inline constexpr Node no_node = std::numeric_limits<Node>::max();
inline constexpr std::size_t max_nodes = std::numeric_limits<Offset>::max();

/// Consecutive nodes, columns or slots.
struct Interval {
  std::uint32_t begin;
  std::uint32_t end;
};

[[nodiscard]] inline std::size_t total_length(std::span<const Interval> intervals) {
  std::size_t length = 0;
  for (const Interval some : intervals) length += some.end - some.begin;
  return length;
}

/// Bits that say what a node takes part in.
namespace role {
inline constexpr std::uint8_t present = 1;  ///< unset for padding, which no arc touches
inline constexpr std::uint8_t window_tail = 2;
inline constexpr std::uint8_t window_head = 4;
}  // namespace role

/// How nodes are numbered when they form a box: along rows, then through planes. The nodes at one
/// place in every plane are a column. Only `Pieces` reads these.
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

  /// The advice for `require_memory`, when an engine would not fit. It must be a literal.
  std::string_view way_to_shrink = "use fewer nodes";

  /// The offsets of all stencils and shortcuts, rising, each once. A `Network` sets this itself.
  std::vector<Offset> all_offsets{};

  [[nodiscard]] std::uint32_t stencil_index(Node node) const {
    return stencil_of.empty() ? 0 : stencil_of[node];
  }
  [[nodiscard]] Weight cost(Node tail) const {
    return cost_of_tail.empty() ? uniform_cost : cost_of_tail[tail];
  }
  [[nodiscard]] ImplicitArcs without_window() const {
    ImplicitArcs arcs{roles, known_padding, stencils, stencil_of, shortcuts};
    arcs.strides = strides;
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

  /// The same, where all arcs are listed, and the hard ones are already by tail and have no loop.
  Network(std::size_t node_count, Adjacency<Node> hard, std::span<const SoftArc> soft,
          std::string_view way_to_shrink);

  /// A stack of copies of a network whose arcs are all listed, with one layer for each scale. Each
  /// node also requires its copy in the next layer. A layer's soft arcs cost their scale times the
  /// original's, rounded down. The arcs are shared with `layer`, and not stored again.
  ///
  /// Only a `Resolver` and its certificate take a stack. Throws as the other constructor does.
  Network(const Network& layer, std::vector<double> soft_scales);

  /// One layer of a stack, or the whole of any other network.
  struct Layer {
    std::uint32_t number = 0;
    /// Its listed arcs count their nodes from this one.
    Node first = 0;
  };

  static constexpr std::size_t max_listed_soft_arcs = std::size_t{1} << 29;

  [[nodiscard]] std::size_t node_count() const { return node_count_; }
  [[nodiscard]] const ImplicitArcs& implicit() const { return implicit_; }

  [[nodiscard]] std::size_t layer_count() const { return layer_count_; }
  [[nodiscard]] Layer layer_of(Node node) const {
    if (layer_count_ == 1) return {};
    const auto number = static_cast<std::uint32_t>(static_cast<int>(node) / by_layer_size_);
    return {number, number * layer_size_};
  }
  /// It may be 0 in a stack.
  [[nodiscard]] Weight cost_in(Layer layer, const SoftArc& arc) const {
    if (soft_scales_.empty()) return arc.cost;
    return static_cast<Weight>(static_cast<double>(arc.cost) * soft_scales_[layer.number]);
  }

  // The listed arcs of one layer.

  [[nodiscard]] const Adjacency<Node>& listed_hard() const { return listed_->hard; }
  /// The tails of the hard arcs, by head. They are listed when first asked for.
  [[nodiscard]] const Adjacency<Node>& listed_hard_tails() const;
  /// By tail. An arc's number is its place in `items()`.
  [[nodiscard]] const Adjacency<SoftArc>& listed_soft() const { return listed_->soft; }
  /// The numbers of the listed soft arcs, by head.
  [[nodiscard]] const Adjacency<std::uint32_t>& listed_soft_in() const { return listed_->soft_in; }

  [[nodiscard]] bool has_listed_arcs() const {
    return !listed_hard().items().empty() || !listed_soft().items().empty();
  }
  [[nodiscard]] bool has_soft_arcs() const {
    return !implicit_.window.empty() || !listed_soft().items().empty();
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

  /// Calls `visit(head)`.
  template <class Visit>
  void for_each_hard_out(Node tail, const Visit& visit) const {
    if (has_role(tail, role::present)) {
      for (const Offset offset : implicit_.stencils[implicit_.stencil_index(tail)]) {
        if (implicit_.roles[tail + offset] != 0) visit(tail + offset);
      }
    }
    const Node first = layer_of(tail).first;
    for (const Node head : listed_hard().of(tail - first)) visit(first + head);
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
    const Layer layer = layer_of(tail);
    for (const SoftArc& arc : listed_soft().of(tail - layer.first)) {
      visit(layer.first + arc.to, cost_in(layer, arc));
    }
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
    const Layer layer = layer_of(head);
    for (const std::uint32_t number : listed_soft_in().of(head - layer.first)) {
      const SoftArc& arc = listed_soft().items()[number];
      visit(layer.first + arc.from, cost_in(layer, arc));
    }
  }

  [[nodiscard]] bool has_role(Node node, std::uint8_t wanted) const {
    return node < implicit_.roles.size() && (implicit_.roles[node] & wanted) != 0;
  }

 private:
  struct ListedArcs {
    Adjacency<Node> hard;
    Adjacency<SoftArc> soft;
    Adjacency<std::uint32_t> soft_in;
    std::once_flag tails_are_listed;
    Adjacency<Node> hard_tails;
  };

  std::size_t node_count_;
  ImplicitArcs implicit_;
  std::shared_ptr<ListedArcs> listed_ = std::make_shared<ListedArcs>();
  std::size_t layer_count_ = 1;
  Node layer_size_ = static_cast<Node>(node_count_);
  Divisor by_layer_size_;
  std::vector<double> soft_scales_;  // only in a stack
};

}  // namespace pitcut::closure
