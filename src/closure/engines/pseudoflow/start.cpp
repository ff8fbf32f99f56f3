// How the engine begins a subproblem: with each node a branch of its own, and no flow.

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <span>
#include <utility>

#include "closure/engines/pseudoflow/pseudoflow.hpp"
#include "closure/node_bytes.hpp"
#include "support/parallel.hpp"

namespace pitcut::closure {
namespace {

// Where all offsets have one sign, one pass against them finds each node's distance to a deficit.
// The pass works on tags, a row of nodes at a time. It takes every offset for an arc, whatever the
// node's stencil and roles, which can only make a label too low, and so leaves it valid.

constexpr std::uint8_t unmeasured_tag = 255;
constexpr std::uint8_t farthest_tag = 250;  // of a node that is this far away, or farther

/// Returns the highest tag in the row, short of `farthest_tag`.
std::uint8_t measure_row(std::size_t begin, std::size_t length, std::span<const Offset> offsets,
                         NodeBytes& tags) {
  const NodeBytes::Row nearest = tags.lowest_at(begin, offsets);
  std::uint8_t* row = &tags[begin];
  std::uint8_t highest = 0;
  for (std::size_t n = 0; n < length; ++n) {
    const std::uint8_t tag = std::min<std::uint8_t>(nearest[n] - 1, farthest_tag - 2) + 2;
    row[n] = row[n] == unmeasured_tag ? tag : row[n];
    highest = std::max<std::uint8_t>(highest, row[n] == farthest_tag ? 0 : row[n]);
  }
  return highest;
}

/// Whether the offsets, which rise, have one sign, and each arc leads to a later seed or to none.
bool can_measure_distances(std::span<const Node> seeds, std::span<const Offset> offsets) {
  if (offsets.empty()) return false;
  if (offsets.front() > 0) return std::is_sorted(seeds.begin(), seeds.end());
  return offsets.back() < 0 && std::is_sorted(seeds.begin(), seeds.end(), std::greater());
}

/// Gives each seed with `unmeasured_tag` one more than the lowest nonzero tag of its neighbours.
/// Returns a tag just above the first gap. Higher tags may be lowered to it.
std::uint8_t measure_distances(std::span<const Node> seeds, std::span<const Offset> offsets,
                               NodeBytes& tags) {
  // No arc joins two nodes of a row.
  const auto longest = std::min<std::size_t>(
      std::min(std::abs(offsets.front()), std::abs(offsets.back())), NodeBytes::row_length);
  std::uint8_t highest = 2;
  for (std::size_t n = seeds.size(); n-- > 0;) {
    const std::size_t seed = seeds[n];
    if (tags[seed] != unmeasured_tag) continue;
    const std::size_t length = offsets.front() > 0 ? std::min(longest, seed + 1) : longest;
    const std::size_t begin = offsets.front() > 0 ? seed + 1 - length : seed;
    highest = std::max(highest, measure_row(begin, length, offsets, tags));
  }
  return highest + 2;
}

}  // namespace

void Pseudoflow::start(const Subproblem& subproblem) {
  open(subproblem, 1);
  plant_seeds(subproblem);
}

void Pseudoflow::open(const Subproblem& subproblem, std::size_t pieces) {
  const std::size_t most_nodes =
      std::visit([&](const auto& nodes) { return admit(nodes); }, subproblem.nodes);
  const std::size_t room =
      Forest::room_for(most_nodes, pieces == 1 ? 1 : 2 * pieces * subproblem.steps.size());
  arcs_.clear(tagged_ring_, room);
  forest_.clear(room);
  step_ = subproblem.steps.front();
  pass_ = 1;
  settled_ = 0;
}

// Pods cannot reach each other, so one tagging of the open nodes serves them all.
std::size_t Pseudoflow::admit(const PodNodes& pod) {
  tagged_ring_.clear();
  if (!std::exchange(open_nodes_are_tagged_, true)) {
    for_each_slice(tags_.size(), 1 << 18, [&](std::size_t begin, std::size_t end) {
      std::transform(pod.ranks.begin() + begin, pod.ranks.begin() + end, tags_.begin() + begin,
                     [](Rank rank) { return rank == rank::open ? tag_of(0) : no_tag; });
    });
  }
  return most_present_;
}

std::size_t Pseudoflow::admit(RingNodes ring) {
  if (std::exchange(open_nodes_are_tagged_, false)) std::fill(tags_.begin(), tags_.end(), no_tag);
  for (const Node node : tagged_ring_) tags_[node] = no_tag;
  tagged_ring_.assign(ring.begin(), ring.end());
  for (const Node node : ring) {
    forest_.forget(node);
    tags_[node] = tag_of(0);
  }
  return ring.size();
}

std::size_t Pseudoflow::admit(const Band& band) {
  const std::vector<Interval> slots = forest_.slots();
  for_each_slice(slots.size(), 4, [&](std::size_t begin, std::size_t end) {
    for (const Interval some : std::span(slots).subspan(begin, end - begin)) {
      for (std::uint32_t n = some.begin; n < some.end; ++n) forest_.forget(forest_[Slot{n}].node);
    }
  });
  arcs_.clear_listed();
  nodes_ = band.mark_members(tags_, tag_of(0));
  return total_length(nodes_);
}

// They come in falling order, so that reversed arcs lead to later ones.
std::vector<Node> Pseudoflow::list_members() const {
  const std::size_t most = total_length(nodes_);
  std::vector<Node> members = vector_with_room<Node>(most);
  members.resize(most);
  std::size_t count = 0;
  for (std::size_t n = nodes_.size(); n-- > 0;) {
    const Interval some = nodes_[n];
    for (Node node = some.end; node-- > some.begin;) {
      members[count] = node;
      count += tags_[node] != no_tag ? 1 : 0;
    }
  }
  members.resize(count);
  return members;
}

void Pseudoflow::plant_seeds(const Subproblem& subproblem) {
  seeds_.clear();
  work_ = earlier_work_ = weightless_ = 0;
  has_reached_everything_ = has_idle_labels_ = is_joined_ = false;
  const std::vector<Node> members = subproblem.is_reversed ? list_members() : std::vector<Node>();
  const std::vector<Node>& seeds = subproblem.is_reversed ? members : subproblem.seeds;
  const bool measures =
      settings_.measures_first_labels && can_measure_distances(seeds, arcs_.offsets());
  for (const Node node : seeds) {
    const Slot slot = reach(node);
    const Weight weight = forest_[slot].amount;
    if (subproblem.steps.back() != step_) seeds_.push_back({node, slot, weight});
    if (!is_strong(weight)) continue;
    tags_[node] = measures && !arcs_.is_tail_of_listed_arc(node) ? unmeasured_tag : tag_of(1);
  }
  for (const WeightChange change : subproblem.boundary) {
    Weight& excess = forest_[reach(change.node)].amount;
    excess += sign_ * change.amount;
    tags_[change.node] = is_strong(excess) ? std::max(tags_[change.node], tag_of(1)) : tag_of(0);
  }
  const std::uint8_t top = measures ? measure_distances(seeds, arcs_.offsets(), tags_) : tag_of(1);

  first_size_ = forest_.size();
  buckets_.clear();
  first_excess_ = 0;
  forest_.for_each_slot([&](Slot slot) {
    const TreeNode& root = forest_[slot];
    if (!is_strong(root.amount)) return;
    set_label(slot, std::min(tags_[root.node], top) - 1);
    buckets_.count_in(root.label);
    if (root.label > 1 && merge_with_later_seed(slot)) return;
    first_excess_ = std::min(first_excess_ + root.amount, max_total_weight + 1);
    buckets_.push(slot);
  });
}

// Most seeds of a thick closure have nothing to do but pass their excess on. Doing that in the
// order of the seeds, rather than of their labels, reads memory in order. A label above 1 was
// measured, so the seed one label down is a later one, and still a strong root.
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
