#pragma once

#include <cstdint>
#include <cstring>
#include <vector>

#include "closure/engines/subgraph.hpp"
#include "support/processor.hpp"

namespace pitcut::closure {

/// A flow on each arc of a subgraph. Whether an arc is residual is kept in a byte at each of its
/// ends, so that a scan reads no flow. Threads may move flow at once on different arcs.
class ResidualGraph {
 public:
  /// One direction of an arc: its number among the arcs by tail, or else among those by head.
  struct Way {
    std::size_t number;
    bool forward;
  };

  /// The subgraph must outlive this.
  explicit ResidualGraph(const Subgraph& graph);

  /// Calls `visit(other, way)` for each residual arc out of a node, until it returns false.
  template <class Visit>
  void for_each_out(Node node, const Visit& visit) const {
    const Node* heads = graph_.heads.data();
    const std::uint8_t* full = is_full_.data();
    for (std::size_t arc = graph_.first_arc[node], end = graph_.first_arc[node + 1]; arc < end;
         ++arc) {
      if (full[arc] == 0 && !visit(heads[arc], Way{arc, true})) return;
    }
    const std::uint8_t* used = in_is_used_.data();
    for (std::size_t in = first_in_[node], end = first_in_[node + 1]; in < end; ++in) {
      const void* next = std::memchr(used + in, 1, end - in);  // few arcs in carry anything
      if (next == nullptr) return;
      in = static_cast<const std::uint8_t*>(next) - used;
      if (!visit(in_tails_[in], Way{in, false})) return;
    }
  }

  /// Calls `visit(other)` for each residual arc into a node from another that is `wanted`.
  template <class Wanted, class Visit>
  void for_each_in(Node node, const Wanted& wanted, const Visit& visit) const {
    for (std::size_t in = first_in_[node], end = first_in_[node + 1]; in < end; ++in) {
      const Node tail = in_tails_[in];
      if (wanted(tail) && (in_is_used_[in] == 0 || is_full_[arc_of(in)] == 0)) visit(tail);
    }
    for (std::size_t arc = graph_.first_arc[node], end = graph_.first_arc[node + 1]; arc < end;
         ++arc) {
      if (wanted(graph_.heads[arc]) && flow_[arc] != 0) visit(graph_.heads[arc]);
    }
  }

  /// Starts loading what `for_each_out` will read.
  void prefetch(Node node) const {
    const std::size_t arc = graph_.first_arc[node];
    for (const int ahead : {0, 16, 32}) pitcut::prefetch(graph_.heads.data() + arc + ahead);
    pitcut::prefetch(is_full_.data() + arc);
    pitcut::prefetch(in_is_used_.data() + first_in_[node]);
  }

  /// Sends as much of `most` from `node` as the way has room for, and returns how much that is.
  Weight send(Node node, Way way, Weight most);

 private:
  [[nodiscard]] std::size_t arc_of(std::size_t in) const {
    return graph_.first_arc[in_tails_[in]] + in_places_[in];
  }

  const Subgraph& graph_;
  ZeroedArray<Weight> flow_;
  ZeroedArray<std::uint8_t> is_full_;

  // The arcs into node v are those from first_in_[v] up to first_in_[v + 1], by rising tail.
  std::vector<std::size_t> first_in_;
  ZeroedArray<Node> in_tails_;
  ZeroedArray<std::uint32_t> in_places_;  // of the arc, among its tail's
  ZeroedArray<std::uint8_t> in_is_used_;
};

}  // namespace pitcut::closure
