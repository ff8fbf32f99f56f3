#include "closure/ratchet.hpp"

#include <algorithm>
#include <utility>

namespace pitcut::closure {

Ratchet::Ratchet(Problem problem, bool vectorise, std::function<bool(Node)> drifts)
    : problem_(std::move(problem)),
      drifts_(std::move(drifts)),
      slots_(problem_.network.node_count()),
      solver_(problem_, slots_, vectorise) {
  const Ranks limits = initial_ranks(problem_);
  solver_.start(whole_open_part(problem_, limits, {1}), limits);
}

std::optional<std::vector<Node>> Ratchet::run(const Progress& progress) {
  if (is_spoilt_) return std::nullopt;
  if (std::exchange(has_run_, true)) restart_changed_roots();
  std::vector<Node> taken = solver_.run(progress);
  note_reached();
  return taken;
}

void Ratchet::reweigh(Node node) {
  if (solver_.is_lifted(node)) return;
  const Weight weight = problem_.weights.at(node, 1);
  if (const Slot slot = solver_.forest().slot_of(node); slot != Slot::none) {
    Weight& known = weights_[static_cast<std::size_t>(slot)];
    if (weight != known) send(node, weight - std::exchange(known, weight));
  } else if (solver_.is_strong(weight)) {
    send(node, weight);
    note_reached();
  }
}

void Ratchet::reweigh_drifting() {
  std::erase_if(drifting_, [&](Node node) { return solver_.is_lifted(node); });
  for (const Node node : drifting_) reweigh(node);
}

// Only the arcs of the forest carry flow without a bound.
void Ratchet::empty_hard_arcs(Node tail) {
  const Forest& forest = solver_.forest();
  const Slot slot = forest.slot_of(tail);
  if (slot == Slot::none || solver_.is_lifted(tail)) return;
  has_new_arcs_ = true;
  const TreeNode& own = forest[slot];
  if (own.parent != Slot::none && own.link.kind() == Link::hard && own.link.outward()) detach(slot);
  for (Slot child = own.first_child; child != Slot::none;) {
    const Slot next = forest[child].next;
    if (forest[child].link.kind() == Link::hard && !forest[child].link.outward()) detach(child);
    child = next;
  }
}

void Ratchet::note_reached() {
  while (weights_.size() <= reached()) {
    const Node node = solver_.forest()[Slot{static_cast<std::uint32_t>(weights_.size())}].node;
    const bool is_open = !solver_.is_lifted(node);
    weights_.push_back(is_open ? problem_.weights.at(node, 1) : 0);
    if (is_open && drifts_(node)) drifting_.push_back(node);
  }
}

void Ratchet::send(Node node, Weight change) {
  is_spoilt_ = is_spoilt_ || !solver_.renormalize({node, change}, changed_roots_);
}

// A change that would reverse the flow on an arc empties it instead, and splits the branch there.
void Ratchet::detach(Slot child) {
  const TreeNode& own = solver_.forest()[child];
  const Weight reversal = own.link.outward() ? -own.amount - 1 : own.amount + 1;
  send(own.node, reversal);
  send(own.node, -reversal);
}

void Ratchet::restart_changed_roots() {
  std::erase_if(changed_roots_, [&](Slot root) {
    const TreeNode& own = solver_.forest()[root];
    return own.label == 0 && !solver_.is_strong(own.amount);
  });
  if (!std::exchange(has_new_arcs_, false) && changed_roots_.empty()) return;
  std::sort(changed_roots_.begin(), changed_roots_.end());
  changed_roots_.erase(std::unique(changed_roots_.begin(), changed_roots_.end()),
                       changed_roots_.end());
  solver_.reset_labels();
  for (const Slot root : changed_roots_) solver_.restart_root(root);
  changed_roots_.clear();
}

}  // namespace pitcut::closure
