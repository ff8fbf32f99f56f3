// The operations by which a `Region` runs its engine in rounds.

#include "closure/engines/pseudoflow/pseudoflow.hpp"

namespace pitcut::closure {

void Pseudoflow::run_round(std::size_t budget, std::vector<Node>& lifted) {
  for (Label label = 1; label <= border_->ceiling; ++label) {
    if (border_->held[label].empty() || buckets_.is_above_gap(label)) continue;
    for (const Slot root : border_->held[label]) buckets_.push(root);
    border_->held[label].clear();
  }
  for (const std::size_t end = work_ + budget; work_ < end && buckets_.waiting() != 0;) {
    process_root<Borders::possible>(buckets_.pop_highest(), lifted);
  }
}

Slot Pseudoflow::receive(Node node, Weight excess) {
  const Slot slot = reach(node);
  forest_[slot].is_scanned = false;  // the arc that the excess came by may now be a merger arc
  push_excess(slot, excess);
  return slot;
}

// A branch's labels have no gap, so each branch lies wholly on one side of this one.
void Pseudoflow::lift_strong_above(Label gap, std::vector<Node>& lifted) {
  while (buckets_.waiting() != 0 && buckets_.highest_waiting() > gap) {
    lift(buckets_.pop_highest(), lifted);
  }
  for (std::vector<Slot>& held : std::span(border_->held).subspan(gap)) {
    for (const Slot root : held) lift(root, lifted);
    held.clear();
  }
}

void Pseudoflow::lift_parked(Slot root, std::vector<Node>& lifted) {
  forest_[root].is_parked = false;
  lift(root, lifted);
}

void Pseudoflow::retag(Slot slot, std::uint8_t tag) {
  tags_[forest_[slot].node] = tag;
  note_new_tag(slot);
}

void Pseudoflow::list_stranded_neighbours(Node node, std::vector<Node>& found) {
  scan(forest_.slot_of(node), {stranded_tag}, [&](ResidualArc arc) {
    found.push_back(arc.to);
    return false;
  });
}

void Pseudoflow::publish_tags() {
  for (const Slot slot : border_->unpublished) {
    TreeNode& changed = forest_[slot];
    border_->outbox.tags.push_back({changed.node, tags_[changed.node]});
    changed.is_published = true;
  }
  border_->unpublished.clear();
}

void Pseudoflow::learn_foreign_count(Label label, std::size_t before, std::size_t now) {
  if (now == before) return;
  buckets_.count_in(label, now);
  buckets_.count_out(label, before);
}

}  // namespace pitcut::closure
