#include "closure/engines/pseudoflow/revision.hpp"

#include <algorithm>
#include <unordered_map>

namespace pitcut::closure {

Revision::Revision(const Network& network, Pseudoflow& solver)
    : network_(network),
      solver_(solver),
      forest_(solver.forest()),
      listed_tails_(network.listed_hard_tails()),
      any_offset_(network.implicit().any_stencil()) {}

bool Revision::run(std::span<const WeightChange> changes, const Ranks& limits,
                   const Progress& progress) {
  changed_roots_.clear();
  lowered_.clear();
  for (const WeightChange change : changes) {
    if (!solver_.renormalize(change, changed_roots_)) return false;
  }
  std::sort(changed_roots_.begin(), changed_roots_.end());
  changed_roots_.erase(std::unique(changed_roots_.begin(), changed_roots_.end()),
                       changed_roots_.end());

  solver_.reset_labels();
  for (const Slot root : changed_roots_) {
    if (is_lifted(root)) {
      if (solver_.is_strong(forest_[root].amount)) continue;
      solver_.lower(root, lowered_);
    }
    solver_.restart_root(root);
  }
  for (std::size_t feeders_each = 1;; feeders_each = std::min(feeders_each * 2, max_nodes)) {
    for (const Slot root : find_feeders(limits, feeders_each)) {
      if (!is_lifted(root)) continue;
      solver_.lower(root, lowered_);
      solver_.restart_root(root);
    }
    progress.poll();
    if (!solver_.has_strong_branch()) return true;
    solver_.run(progress.silent());
    solver_.reset_labels();
  }
}

// The roots of some lifted branches with a residual arc to each weak branch that has one.
std::vector<Slot> Revision::find_feeders(const Ranks& limits, std::size_t most_each) {
  std::erase_if(lowered_, [&](Slot slot) { return is_lifted(slot); });
  std::vector<Slot> feeders;
  std::unordered_map<Slot, std::size_t> found_for_root;
  for (const Slot slot : lowered_) {
    const Node node = forest_[slot].node;
    std::size_t& found = found_for_root[forest_.root_of(slot)];
    const auto consider = [&](Node other, Weight /*cost*/ = 0) {
      if (found >= most_each || !solver_.is_lifted(other) || limits[other] != rank::open) return;
      if (!solver_.has_out_of_tree_arc(other, node)) return;
      feeders.push_back(forest_.root_of(forest_.slot_of(other)));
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
  return feeders;
}

}  // namespace pitcut::closure
