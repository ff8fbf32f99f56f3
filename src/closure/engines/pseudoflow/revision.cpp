#include "closure/engines/pseudoflow/revision.hpp"

#include <algorithm>
#include <unordered_map>

namespace pitcut::closure {

Revision::Revision(const Network& network, Pseudoflow& solver)
    : network_(network),
      solver_(solver),
      forest_(solver.forest_),
      arcs_(solver.arcs_),
      listed_tails_(network.listed_hard_tails()) {
  for (const std::vector<Offset>& stencil : network.implicit().stencils) {
    any_offset_.insert(any_offset_.end(), stencil.begin(), stencil.end());
  }
  std::sort(any_offset_.begin(), any_offset_.end());
  any_offset_.erase(std::unique(any_offset_.begin(), any_offset_.end()), any_offset_.end());
}

bool Revision::run(std::span<const WeightChange> changes, const Ranks& limits,
                   const Progress& progress) {
  changed_roots_.clear();
  lowered_.clear();
  for (const WeightChange change : changes) {
    const Slot slot = forest_.slot_of(change.node);
    if (slot == Slot::none) {
      changed_roots_.push_back(solver_.reach(change.node));  // reads the new weight
    } else if (!shift(slot, change.amount)) {
      return false;
    }
  }
  std::sort(changed_roots_.begin(), changed_roots_.end());
  changed_roots_.erase(std::unique(changed_roots_.begin(), changed_roots_.end()),
                       changed_roots_.end());

  reset_labels();
  for (const Slot root : changed_roots_) {
    const bool is_strong = solver_.is_strong(forest_[root].amount);
    if (is_lifted(root)) {
      if (is_strong) continue;
      lower(root);
    }
    solver_.set_label(root, 0);
    if (is_strong) solver_.enqueue(root);
  }
  for (std::size_t feeders_each = 1;; feeders_each = std::min(feeders_each * 2, max_nodes)) {
    for (const Slot root : find_feeders(limits, feeders_each)) {
      if (!is_lifted(root)) continue;
      lower(root);
      solver_.enqueue(root);
    }
    progress.poll();
    if (solver_.buckets_.waiting() == 0) return true;
    solver_.run(progress.silent());
    reset_labels();
  }
}

// Sends a change of either sign toward the root, splitting so as to keep the tie rule's invariant.
bool Revision::shift(Slot from, Weight change) {
  constexpr Weight largest_amount = 2 * max_total_weight - 1;
  const auto add = [](Weight& amount, Weight more) {
    amount += more;
    return amount <= largest_amount && amount >= -largest_amount;
  };
  Slot slot = from;
  while (forest_[slot].parent != Slot::none && change != 0) {
    TreeNode& child = forest_[slot];
    const Slot parent = child.parent;
    const bool outward = child.link.outward();
    const bool fills = outward == (change > 0);
    const Slot tail = outward ? slot : parent;
    const Weight size = std::abs(change);
    if (fills && child.link.kind() == Link::hard) {
      if (!add(child.amount, size)) return false;
    } else {
      const Weight room =
          fills ? arcs_.capacity(child.link, forest_[tail].node) - child.amount : child.amount;
      const Weight held_back = change > 0 ? size - room : room - size;
      if (solver_.is_strong(held_back) == (change > 0)) {
        if (fills) arcs_.toggle(child.link, tail, outward ? parent : slot);
        forest_.detach(slot);
        child.amount = held_back;
        change -= held_back;
        changed_roots_.push_back(slot);
      } else {
        child.amount += fills ? size : -size;
      }
    }
    slot = parent;
  }
  if (change != 0) changed_roots_.push_back(slot);
  return add(forest_[slot].amount, change);
}

// Deficits may now stand anywhere, so only the lowest labels are known to be valid.
void Revision::reset_labels() {
  for (std::uint32_t number = 1; number <= forest_.size(); ++number) {
    const Slot slot{number};
    forest_[slot].is_scanned = false;
    if (forest_[slot].label <= 1) continue;
    forest_[slot].label = 1;
    if (!is_lifted(slot)) solver_.set_label(slot, 1);
  }
  arcs_.rewind_all();
  solver_.buckets_.clear();
  solver_.buckets_.count_in(1, 2 * max_nodes);  // spares counting them: label 1 is never a gap
}

// Takes a lifted tree out of the closure again.
void Revision::lower(Slot root) {
  const std::size_t before = lowered_.size();
  forest_.list_tree(root, lowered_);
  for (const Slot slot : std::span(lowered_).subspan(before)) solver_.set_label(slot, 1);
}

// The roots of some lifted trees with a residual arc to each weak tree that has one.
std::vector<Slot> Revision::find_feeders(const Ranks& limits, std::size_t most_each) {
  std::erase_if(lowered_, [&](Slot slot) { return is_lifted(slot); });
  std::vector<Slot> feeders;
  std::unordered_map<Slot, std::size_t> found_for_root;
  for (const Slot slot : lowered_) {
    const Node node = forest_[slot].node;
    std::size_t& found = found_for_root[forest_.root_of(slot)];
    const auto consider = [&](Node other, Weight /*cost*/ = 0) {
      if (found >= most_each || !solver_.is_lifted(other) || limits[other] != rank::open) return;
      const Slot feeder = forest_.slot_of(other);
      const auto leads_here = [&](Exit exit) { return exit.to == node; };
      arcs_.rewind(feeder);
      if (!arcs_.scan(other, feeder, solver_.tags_.data(), {solver_.tags_[node]}, leads_here))
        return;
      feeders.push_back(forest_.root_of(feeder));
      ++found;
    };
    if (found >= most_each) continue;
    for (const Offset offset : any_offset_) {
      if (const Node tail = node - offset; tail < limits.size()) consider(tail);
    }
    for (const Node tail : listed_tails_.of(node)) consider(tail);
    network_.for_each_soft_in(node, consider);
    network_.for_each_soft_out(node, consider);
  }
  arcs_.rewind_all();
  return feeders;
}

}  // namespace pitcut::closure
