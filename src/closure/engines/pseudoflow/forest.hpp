#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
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
  enum Kind : std::uint32_t { hard = 1, window = 2, listed = 3 };

  Link() = default;
  /// `index` is a window arc's bit, or the number of a listed soft arc.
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
  /// The engine's pass in which a scan at the present label found no merger arc, or 0. None can
  /// appear until the label changes, or a join begins the next pass.
  std::uint16_t scanned_in = 0;
  /// Whether its branch lies in several pieces, and so waits for the join; see parts.cpp.
  bool straddles = false;
};

/// A node without a slot stands alone at label 0, and its weight has not been read.
class Forest {
 public:
  explicit Forest(std::shared_ptr<SlotMap> slots)
      : slot_of_(slots->data()), own_slots_(std::move(slots)) {}

  /// The room that a forest of `most_nodes` needs, if so many parts grow in it. Each may leave some
  /// of its last slots unused.
  [[nodiscard]] static std::size_t room_for(std::size_t most_nodes, std::size_t parts) {
    return 1 + most_nodes + (parts - 1) * slots_at_once;
  }

  /// Drops all branches, and makes room. The slot map is left to the caller.
  void clear(std::size_t room) {
    if (own_nodes_.size() < room) own_nodes_ = ZeroedArray<TreeNode>(room);
    first_unclaimed_ = 1;
    grow_in(*this, {});
  }

  /// Becomes the branches of another forest that have these slots. Several forests may grow in one
  /// at once, if they share no node.
  void grow_in(Forest& whole, std::vector<Interval> slots) {
    whole_ = &whole;
    slot_of_ = whole.slot_of_;
    nodes_ = whole.own_nodes_.data();
    earlier_slots_ = std::move(slots);
    latest_slots_ = {};
    size_ = total_length(earlier_slots_);
    claimed_end_ = 0;
  }

  /// Unless it was grown in pieces, the slots in use run from 1 to this.
  [[nodiscard]] std::uint32_t size() const { return size_; }

  /// Those in use, in the order in which they were given out.
  [[nodiscard]] std::vector<Interval> slots() const {
    std::vector<Interval> all = earlier_slots_;
    all.push_back(latest_slots_);
    return all;
  }

  template <class Visit>
  void for_each_slot(const Visit& visit) const {
    for (const Interval some : slots()) {
      for (std::uint32_t number = some.begin; number < some.end; ++number) visit(Slot{number});
    }
  }

  [[nodiscard]] TreeNode& operator[](Slot slot) { return nodes_[static_cast<std::size_t>(slot)]; }
  [[nodiscard]] const TreeNode& operator[](Slot slot) const {
    return nodes_[static_cast<std::size_t>(slot)];
  }

  [[nodiscard]] Slot slot_of(Node node) const { return slot_of_[node]; }
  void forget(Node node) { slot_of_[node] = Slot::none; }

  Slot plant(Node node, Weight excess) {
    if (latest_slots_.end == claimed_end_) claim_slots();
    const Slot slot{latest_slots_.end++};
    ++size_;
    (*this)[slot] = {.amount = excess, .node = node};
    return slot_of_[node] = slot;
  }

  /// Takes `Slot::none` too.
  void prefetch(Slot slot) const { pitcut::prefetch(&(*this)[slot].next); }

  // Where there is no next sibling, these two write to the child instead, which spares a branch.

  /// Makes the root `child` the first child of `parent`.
  void attach(Slot child, Slot parent) {
    TreeNode& attached = (*this)[child];
    attached.parent = parent;
    attached.next = std::exchange((*this)[parent].first_child, child);
    (*this)[attached.next != Slot::none ? attached.next : child].previous = child;
    attached.previous = Slot::none;
  }

  /// Makes `child` a root.
  void detach(Slot child) {
    TreeNode& detached = (*this)[child];
    Slot& before = detached.previous == Slot::none ? (*this)[detached.parent].first_child
                                                   : (*this)[detached.previous].next;
    before = detached.next;
    (*this)[detached.next != Slot::none ? detached.next : child].previous = detached.previous;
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
  static constexpr std::uint32_t slots_at_once = 1 << 10;

  [[gnu::noinline]] void claim_slots() {
    earlier_slots_.push_back(latest_slots_);
    const std::uint32_t first = whole_->first_unclaimed_.fetch_add(slots_at_once);
    latest_slots_ = {first, first};
    claimed_end_ = first + slots_at_once;
  }

  Slot* slot_of_;
  TreeNode* nodes_ = nullptr;  // the whole's
  std::uint32_t size_ = 0;
  Interval latest_slots_{};
  std::uint32_t claimed_end_ = 0;
  std::vector<Interval> earlier_slots_;
  Forest* whole_ = this;

  std::shared_ptr<SlotMap> own_slots_;
  ZeroedArray<TreeNode> own_nodes_;
  std::atomic<std::uint32_t> first_unclaimed_ = 1;
};

}  // namespace pitcut::closure
