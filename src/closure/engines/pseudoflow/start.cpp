// How the solver begins a part: with each node a branch of its own, and no flow.

#include <algorithm>
#include <utility>

#include "closure/engines/pseudoflow/first_labels.hpp"
#include "closure/engines/pseudoflow/pseudoflow.hpp"

namespace pitcut::closure {

void Pseudoflow::start(const Part& part, const Ranks& ranks) {
  const std::size_t open_nodes = border_ != nullptr ? border_->most_nodes : most_present_;
  const std::size_t most_nodes = part.members.empty() ? open_nodes : part.members.size();
  arcs_.clear(part.members, most_nodes);
  forest_.clear(most_nodes);
  for (const Node node : part.members) forest_.forget(node);
  tag_part(part, ranks);
  plant_seeds(part);
}

void Pseudoflow::start(const Part& part, const Band& band) {
  for (std::uint32_t number = 1; number <= forest_.size(); ++number) {
    forest_.forget(forest_[Slot{number}].node);
  }
  const std::size_t most_nodes = band.mark_members(tags_, tag_of(0));
  arcs_.clear({}, most_nodes);
  arcs_.clear_listed();
  forest_.clear(most_nodes);
  plant_seeds(part);
}

void Pseudoflow::tag_part(const Part& part, const Ranks& ranks) {
  for (const Node node : tagged_ring_) tags_[node] = no_tag;
  tagged_ring_ = part.members;
  const bool was_open = std::exchange(open_layer_is_tagged_, part.members.empty());
  // Parts of the open layer cannot reach each other, so one tagging serves them all.
  if (open_layer_is_tagged_ && !was_open) {
    std::transform(ranks.begin(), ranks.end(), tags_.begin(),
                   [](Rank rank) { return rank == rank::open ? tag_of(0) : no_tag; });
  }
  if (was_open && !open_layer_is_tagged_) std::fill(tags_.begin(), tags_.end(), no_tag);
  for (const Node node : part.members) tags_[node] = tag_of(0);
}

void Pseudoflow::plant_seeds(const Part& part) {
  step_ = part.steps.front();
  seeds_.clear();
  work_ = earlier_work_ = weightless_ = 0;
  has_reached_everything_ = has_idle_labels_ = false;
  // A region knows no weights beyond its border, so it cannot measure. A forest that grew from
  // measured labels is slower to revise.
  const bool measures =
      border_ == nullptr && !part.is_revised && can_measure_distances(part.seeds, arcs_.offsets());
  for (const Node node : part.seeds) {
    const Slot slot = reach(node);
    const Weight weight = forest_[slot].amount;
    if (part.steps.back() != step_) seeds_.push_back({node, slot, weight});
    if (!is_strong(weight)) continue;
    tags_[node] = measures && !arcs_.is_tail_of_listed_arc(node) ? unmeasured_tag : tag_of(1);
  }
  for (const WeightChange change : part.boundary) {
    Weight& excess = forest_[reach(change.node)].amount;
    excess += change.amount;
    tags_[change.node] = is_strong(excess) ? std::max(tags_[change.node], tag_of(1)) : tag_of(0);
  }
  const std::uint8_t top =
      measures ? measure_distances(part.seeds, arcs_.offsets(), tags_) : tag_of(1);

  first_size_ = forest_.size();
  buckets_.clear();
  first_excess_ = 0;
  for (std::uint32_t number = 1; number <= forest_.size(); ++number) {
    const TreeNode& root = forest_[Slot{number}];
    if (!is_strong(root.amount)) continue;
    set_label(Slot{number}, std::min(tags_[root.node], top) - 1);
    buckets_.count_in(root.label);
    if (root.label > 1 && merge_with_later_seed(Slot{number})) continue;
    first_excess_ = std::min(first_excess_ + root.amount, max_total_weight + 1);
    buckets_.push(Slot{number});
  }
}

// Most seeds of a thick part have nothing to do but pass their excess on. Doing that in the order
// of the seeds, rather than of their labels, reads memory in order. A label above 1 was measured,
// so the seed one label down is a later one, and still a strong root.
inline bool Pseudoflow::merge_with_later_seed(Slot root) {
  TreeNode& own = forest_[root];
  const auto take = [&](ResidualArc arc) {
    const Slot target = forest_.slot_of(arc.to);
    Weight& excess = forest_[target].amount;
    if (excess > max_total_weight - own.amount) return false;
    excess += own.amount;
    own.link = arc.link;
    forest_.attach(root, target);
    ++work_;
    return true;
  };
  return arcs_.scan_stencil(own.node, tags_.data(), {tag_of(own.label - 1)}, take);
}

}  // namespace pitcut::closure
