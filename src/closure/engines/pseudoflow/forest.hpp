#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "closure/network.hpp"
#include "support/processor.hpp"
#include "support/zeroed_array.hpp"

namespace pitcut::closure {

using Label = std::uint32_t;

inline constexpr Label no_label = std::numeric_limits<Label>::max();

/// Names the arc between two nodes, as seen from one of them.
class Link {
 public:
  enum Kind : std::uint32_t { crossing = 0, hard = 1, window = 2, listed = 3 };

  Link() = default;
  /// `index` is a window arc's bit, or the number of a listed soft arc or of a `Crossing`.
  Link(Kind kind, bool outward, std::size_t index = 0)
      : bits_(static_cast<std::uint32_t>(index) << 3 | kind << 1 | (outward ? 1U : 0U)) {}

  [[nodiscard]] Kind kind() const { return static_cast<Kind>(bits_ >> 1 & 3); }
  /// Whether the node that holds this link is the arc's tail.
  [[nodiscard]] bool outward() const { return (bits_ & 1) != 0; }
  [[nodiscard]] std::uint32_t index() const { return bits_ >> 3; }

  /// The same arc, as seen from its other end.
  [[nodiscard]] Link reversed() const {
    Link other = *this;
    other.bits_ ^= 1;
    return other;
  }

 private:
  std::uint32_t bits_ = 0;
};

/// A node's place in the forest. Places are given out as nodes are first reached, so memory goes
/// only to those, and nodes that are reached together, such as siblings, lie together.
enum class Slot : std::uint32_t { none };

/// By node. Forests of subproblems that share no node may share one.
using SlotMap = ZeroedArray<Slot>;

struct TreeNode {
  /// At a root, the branch's excess (a deficit if negative). Elsewhere, the flow on `link`.
  Weight amount = 0;
  Node node = no_node;
  Label label = 0;
  Slot first_child{};
  /// A root has no siblings, and `next` chains it into its label's bucket instead.
  Slot next{};
  Slot parent{};
  Slot previous{};
  /// The arc to the parent.
  Link link{};
  /// Whether a scan at the present label has found no merger arc. None can appear until the label
  /// changes.
  bool is_scanned = false;

  // Only for the engine of one region; see regions/border.hpp.
  bool is_on_border = false;
  /// Whether other regions know its present tag, and must be told of the next.
  bool is_published = false;
  /// Whether it is a root that sent its whole excess away, and waits in no bucket.
  bool is_parked = false;
};

/// A node without a slot stands alone at label 0, and its weight has not been read.
class Forest {
 public:
  explicit Forest(SlotMap& slots) : slots_(slots) {}

  /// Drops all branches, and makes room for `most_nodes`. The slot map is left to the caller.
  void clear(std::size_t most_nodes) {
    if (nodes_.size() <= most_nodes) nodes_ = ZeroedArray<TreeNode>(most_nodes + 1);
    size_ = 0;
  }

  /// The slots in use run from 1 to this.
  [[nodiscard]] std::uint32_t size() const { return size_; }

  [[nodiscard]] TreeNode& operator[](Slot slot) { return nodes_[static_cast<std::size_t>(slot)]; }
  [[nodiscard]] const TreeNode& operator[](Slot slot) const {
    return nodes_[static_cast<std::size_t>(slot)];
  }

  [[nodiscard]] Slot slot_of(Node node) const { return slots_[node]; }
  void forget(Node node) { slots_[node] = Slot::none; }

  Slot plant(Node node, Weight excess) {
    const Slot slot{++size_};
    (*this)[slot] = {.amount = excess, .node = node};
    return slots_[node] = slot;
  }

  /// Takes `Slot::none` too.
  void prefetch(Slot slot) const { pitcut::prefetch(&(*this)[slot].next); }

  // These two may write to the unused node at `Slot::none`, which spares them a branch.

  /// Makes the root `child` the first child of `parent`.
  void attach(Slot child, Slot parent) {
    TreeNode& attached = (*this)[child];
    attached.parent = parent;
    attached.next = std::exchange((*this)[parent].first_child, child);
    attached.previous = Slot::none;
    (*this)[attached.next].previous = child;
  }

  /// Makes `child` a root.
  void detach(Slot child) {
    TreeNode& detached = (*this)[child];
    Slot& before = detached.previous == Slot::none ? (*this)[detached.parent].first_child
                                                   : (*this)[detached.previous].next;
    before = detached.next;
    (*this)[detached.next].previous = detached.previous;
    detached.parent = Slot::none;
  }

  /// Appends a branch to `slots`, parents first. False if it stopped short at `most` nodes.
  bool list_branch(Slot root, std::vector<Slot>& slots, std::size_t most = max_nodes) const {
    const std::size_t start = slots.size();
    slots.push_back(root);
    for (std::size_t done = start; done < slots.size(); ++done) {
      for (Slot child = (*this)[slots[done]].first_child; child != Slot::none;
           child = (*this)[child].next) {
        if (slots.size() - start == most) return false;
        prefetch((*this)[child].first_child);
        slots.push_back(child);
      }
    }
    return true;
  }

 private:
  SlotMap& slots_;
  ZeroedArray<TreeNode> nodes_;
  std::uint32_t size_ = 0;
};

}  // namespace pitcut::closure
