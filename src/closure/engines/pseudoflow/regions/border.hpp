#pragma once

// What the engine of one region keeps about the others. No branch crosses a border, so an arc
// across it is never in the forest, yet it may hold any flow. Each end therefore lists what is
// residual from its side. Hard arcs out and unused window arcs need no entry, since the usual scans
// find them.

#include <cstdint>
#include <utility>
#include <vector>

#include "closure/engines/pseudoflow/out_of_tree_arcs.hpp"
#include "closure/engines/pseudoflow/regions/partition.hpp"
#include "closure/problem.hpp"

namespace pitcut::closure {

/// All that is residual from a node to one node of another region.
struct Crossing {
  Weight residual = 0;
  Node to = no_node;
  std::uint32_t next = 0;  // of the same node's, or 0
  /// Whether a hard arc runs the other way, which needs no `Crossing`.
  bool opposes_hard_arc = false;
};

/// Excess on its way to another region.
struct Transfer {
  Weight amount;
  Node from;
  Node to;
  /// The sender's, or 0 for a hard arc.
  std::uint32_t crossing;
  bool opposes_hard_arc;
};

/// All that a region tells the others at the end of a round.
struct Mail {
  struct Tag {
    Node node;
    std::uint8_t tag;
  };

  std::vector<Tag> tags;
  std::vector<Transfer> transfers;
  /// Other regions' nodes that an excess in the closure can reach.
  std::vector<Node> claims;

  [[nodiscard]] bool empty() const { return tags.empty() && transfers.empty() && claims.empty(); }
};

struct Border {
  /// A root that sent all its excess to `through`.
  struct Parked {
    Slot root;
    Node through;
  };

  Border(const Partition& regions, int own, bool keeps_a_ledger)
      : partition(regions),
        region(own),
        most_nodes(regions.most_nodes(own)),
        first_crossing(most_nodes + 1),
        keeps_ledger(keeps_a_ledger) {}

  [[nodiscard]] bool owns(Node node) const { return partition.region_of(node) == region; }

  /// As `OutOfTreeArcs::scan`.
  template <class Take>
  bool scan(Slot slot, const std::uint8_t* tags, TagRange range, const Take& take) const {
    for (auto number = first_crossing[static_cast<std::size_t>(slot)]; number != 0;
         number = crossings[number].next) {
      const Crossing& crossing = crossings[number];
      if (crossing.residual == 0 || !range.holds(tags[crossing.to])) continue;
      if (take(ResidualArc{crossing.to, Link(Link::crossing, true, number)})) return true;
    }
    return false;
  }

  /// Adds to what is residual from one node to another, and returns the crossing's number.
  std::uint32_t widen(Slot from, Node to, Weight more) {
    std::uint32_t& first = first_crossing[static_cast<std::size_t>(from)];
    std::uint32_t number = first;
    while (number != 0 && crossings[number].to != to) number = crossings[number].next;
    if (number == 0) {
      number = static_cast<std::uint32_t>(crossings.size());
      crossings.push_back({.to = to, .next = std::exchange(first, number)});
    }
    crossings[number].residual += more;
    return number;
  }

  void book(Node node, Weight gain) {
    if (keeps_ledger) ledger.push_back({node, gain});
  }

  const Partition& partition;
  int region;
  std::size_t most_nodes;

  ZeroedArray<std::uint32_t> first_crossing;  // by slot
  std::vector<Crossing> crossings{1};

  /// The highest label at which a root is processed.
  Label ceiling = 0;
  /// By label: the strong roots that stand above the ceiling, or seem to stand above a gap.
  std::vector<std::vector<Slot>> held{256};
  std::vector<Parked> parked;  // some have been woken since
  std::vector<Slot> unpublished;
  Mail outbox;

  /// What each node has gained over the border. Only a check of the invariants needs it.
  bool keeps_ledger;
  std::vector<WeightChange> ledger;
};

}  // namespace pitcut::closure
