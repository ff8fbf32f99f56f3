#pragma once

// The arcs outside the forest. Such an arc carries nothing if it is hard, and is either empty or
// full if it is soft, so a bit stands in for its flow. A hard or empty arc is residual from tail to
// head, and a full one from head to tail.

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "closure/engines/pseudoflow/forest.hpp"
#include "closure/engines/pseudoflow/scan_pattern.hpp"

namespace pitcut::closure {

/// A residual arc out of some node.
struct ResidualArc {
  Node to = no_node;
  Link link{};
};

class OutOfTreeArcs {
 public:
  OutOfTreeArcs(const Network& network, bool vectorise);

  /// Empties the arcs among `members`, and makes room for a forest of `most_nodes`.
  void clear(std::span<const Node> members, std::size_t most_nodes);

  /// Readies a slot that has just been given out.
  void add(Slot slot) {
    std::fill_n(out_bits(slot), words_per_node_, 0);
    rewind(slot);
  }

  /// Offers `take(arc)` the residual arcs from a node to neighbours whose tags are in the range,
  /// until it returns true; returns whether it did. If `take` changes tags, it must check them
  /// again. Until `rewind(slot)`, listed arcs that were passed over are not offered again.
  template <class Take>
  bool scan(Node node, Slot slot, const std::uint8_t* tags, TagRange range, const Take& take) {
    if (node < implicit_.roles.size()) {
      if (scan_stencil(node, tags, range, take)) return true;
      if (words_per_node_ != 0 && scan_window(node, slot, tags, range, take)) return true;
    }
    return has_listed_ && scan_listed(node, slot, tags, range, take);
  }

  void rewind(Slot slot) {
    if (has_listed_) cursors_[static_cast<std::size_t>(slot)] = 0;
  }

  void rewind_all() { std::fill(cursors_.begin(), cursors_.end(), 0); }

  /// Requires a soft arc.
  [[nodiscard]] Weight capacity(Link link, Node tail) const {
    return link.kind() == Link::window ? implicit_.cost(tail)
                                       : network_.listed_soft().items()[link.index()].cost;
  }

  /// Turns a soft arc from empty to full, or back. An arc in the forest is kept as empty.
  void toggle(Link link, Slot tail, Slot head) {
    if (link.kind() == Link::listed) {
      listed_full_[link.index()] ^= 1;
    } else {
      flip(out_bits(tail), link.index());
      flip(in_bits(head), in_bit_of_[link.index()]);
    }
  }

  /// Calls `visit(head, cost)` for the full arcs out of a node.
  template <class Visit>
  void for_each_full(Node tail, Slot slot, const Visit& visit) {
    if (network_.has_role(tail, role::window_tail)) {
      for (std::size_t word = 0; word < out_.words().size(); ++word) {
        for (std::uint64_t bits = out_bits(slot)[word]; bits != 0; bits &= bits - 1) {
          const Node head = tail + out_.offset_of(lowest_bit(word, bits));
          if (network_.has_role(head, role::window_head)) visit(head, implicit_.cost(tail));
        }
      }
    }
    for (const SoftArc& arc : network_.listed_soft().of(tail)) {
      if (listed_full_[number_of(arc)] != 0) visit(arc.to, arc.cost);
    }
  }

 private:
  static std::size_t lowest_bit(std::size_t word, std::uint64_t bits) {
    return word * ScanPattern::word_bits + std::countr_zero(bits);
  }
  static void flip(std::uint64_t* words, std::size_t bit) {
    words[bit / ScanPattern::word_bits] ^= std::uint64_t{1} << bit % ScanPattern::word_bits;
  }

  std::uint64_t* out_bits(Slot slot) {
    return window_full_.data() + static_cast<std::size_t>(slot) * words_per_node_;
  }
  std::uint64_t* in_bits(Slot slot) { return out_bits(slot) + out_.words().size(); }
  [[nodiscard]] std::size_t number_of(const SoftArc& arc) const {
    return &arc - network_.listed_soft().items().data();
  }

  template <class Take>
  bool scan_stencil(Node node, const std::uint8_t* tags, TagRange range, const Take& take) const {
    const ScanPattern& stencil = stencils_[implicit_.stencil_index(node)];
    std::size_t word = 0;
    for (const std::vector<ScanRun>& runs : stencil.words()) {
      for (auto bits = kernel_.match(tags + node, runs, range); bits != 0; bits &= bits - 1) {
        const Node head = node + stencil.offset_of(lowest_bit(word, bits));
        if (take(ResidualArc{head, Link(Link::hard, true)})) return true;
      }
      ++word;
    }
    return false;
  }

  template <class Take>
  bool scan_window(Node node, Slot slot, const std::uint8_t* tags, TagRange range,
                   const Take& take) {
    if ((implicit_.roles[node] & role::window_tail) != 0) {
      std::uint64_t* full = out_bits(slot);
      for (std::size_t word = 0; word < out_.words().size(); ++word) {
        auto bits = kernel_.match(tags + node, out_.words()[word], range) & ~full[word];
        for (; bits != 0; bits &= bits - 1) {
          const std::size_t bit = lowest_bit(word, bits);
          const Node head = node + out_.offset_of(bit);
          if ((implicit_.roles[head] & role::window_head) == 0) {
            flip(full, bit);  // there is no such arc; marked at this end only, it is never residual
          } else if (take(ResidualArc{head, Link(Link::window, true, bit)})) {
            return true;
          }
        }
      }
    }
    const std::uint64_t* full = in_bits(slot);
    for (std::size_t word = 0; word < in_.words().size(); ++word) {
      if (full[word] == 0) continue;
      auto bits = kernel_.match(tags + node, in_.words()[word], range) & full[word];
      for (; bits != 0; bits &= bits - 1) {
        const std::size_t bit = lowest_bit(word, bits);
        const Node tail = node + in_.offset_of(bit);
        if (take(ResidualArc{tail, Link(Link::window, false, out_bit_of_[bit])})) return true;
      }
    }
    return false;
  }

  // The cursor runs through the hard arcs out, the soft arcs out, and the soft arcs in.
  template <class Take>
  bool scan_listed(Node node, Slot slot, const std::uint8_t* tags, TagRange range,
                   const Take& take) {
    std::uint32_t& cursor = cursors_[static_cast<std::size_t>(slot)];
    const auto heads = network_.listed_hard().of(node);
    for (; cursor < heads.size(); ++cursor) {
      const Node head = heads[cursor];
      if (range.holds(tags[head]) && take(ResidualArc{head, Link(Link::hard, true)})) return true;
    }
    const auto out = network_.listed_soft().of(node);
    for (; cursor < heads.size() + out.size(); ++cursor) {
      const SoftArc& arc = out[cursor - heads.size()];
      if (!range.holds(tags[arc.to]) || listed_full_[number_of(arc)] != 0) continue;
      if (take(ResidualArc{arc.to, Link(Link::listed, true, number_of(arc))})) return true;
    }
    const auto in = network_.listed_soft_in().of(node);
    for (; cursor < heads.size() + out.size() + in.size(); ++cursor) {
      const std::uint32_t number = in[cursor - heads.size() - out.size()];
      const Node tail = network_.listed_soft().items()[number].from;
      if (!range.holds(tags[tail]) || listed_full_[number] == 0) continue;
      if (take(ResidualArc{tail, Link(Link::listed, false, number)})) return true;
    }
    return false;
  }

  const Network& network_;
  const ImplicitArcs& implicit_;
  ScanKernel kernel_;
  std::vector<ScanPattern> stencils_;

  // The window as seen from a tail and from a head, and each one's bit for the other's.
  ScanPattern out_;
  ScanPattern in_;
  std::vector<std::uint32_t> in_bit_of_;
  std::vector<std::uint32_t> out_bit_of_;

  // For each slot, the words of `out_` and then those of `in_`. A full arc has a bit at each end.
  std::size_t words_per_node_;
  ZeroedArray<std::uint64_t> window_full_;

  bool has_listed_;
  ZeroedArray<std::uint8_t> listed_full_;  // by arc
  ZeroedArray<std::uint32_t> cursors_;     // by slot
};

}  // namespace pitcut::closure
