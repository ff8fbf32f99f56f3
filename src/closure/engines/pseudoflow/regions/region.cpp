#include "closure/engines/pseudoflow/regions/region.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace pitcut::closure {

Region::Region(const Problem& problem, const Subproblem& pod, SlotMap& slots,
               const Partition& partition, int number, const RegionSettings& settings)
    : weights_(problem.weights),
      border_(partition, number, settings.check_invariants),
      engine_(problem, slots, settings.pseudoflow, Direction::forward, &border_),
      share_{pod.nodes, pod.steps},
      step_(pod.steps.front()) {
  std::ranges::copy_if(pod.seeds, std::back_inserter(share_.seeds),
                       [&](Node seed) { return border_.owns(seed); });
  std::ranges::copy_if(pod.boundary, std::back_inserter(share_.boundary),
                       [&](WeightChange change) { return border_.owns(change.node); });
  engine_.start(share_);
}

// A stranded node can reach no deficit, so any gain puts it in the closure.
void Region::raise_to(Step step) {
  for (const Node seed : share_.seeds) {
    if (stranded_ == 0) break;
    if (engine_.tag(seed) == stranded_tag && weights_.at(seed, step) != weights_.at(seed, step_)) {
      claim(seed);
    }
  }
  step_ = step;
  engine_.raise_to(step);
}

void Region::work(const Orders& orders) {
  // The counts were summed before any of this round's changes.
  LabelCounts own{};
  add_counts(own);
  LabelCounts foreign{};
  for (Label label = 1; label < std::min<std::size_t>(orders.gap, own.size()); ++label) {
    foreign[label] = orders.counts[label] - own[label];
  }
  read_tags(orders.mail);
  settle_transfers(orders.mail);
  for (Label label = 1; label < foreign.size(); ++label) {
    engine_.learn_foreign_count(label, foreign_counts_[label], foreign[label]);
  }
  foreign_counts_ = foreign;
  if (orders.gap != no_label) {
    engine_.lift_strong_above(orders.gap, lifted_);
    strand_parked_above(orders.gap);
  }
  if (orders.wake) wake_unsupported();
  border_.ceiling = orders.ceiling;
  engine_.run_round(orders.budget, lifted_);
}

void Region::read_tags(std::span<const Mail> mail) {
  for (const Mail& from : mail) {
    if (&from == &mail[border_.region]) continue;
    for (const auto [node, tag] : from.tags) engine_.learn_foreign_tag(node, tag);
  }
}

// Accepting a transfer makes its arc residual backward, and refusing it forward, so one of the two
// always keeps the labels valid. Both ends choose alike, from the tags that ended the last round.
void Region::settle_transfers(std::span<const Mail> mail) {
  std::vector<Transfer> accepted;
  std::vector<Transfer> returned;
  for (const Mail& from : mail) {
    const bool is_own = &from == &mail[border_.region];
    for (const Transfer& transfer : from.transfers) {
      if (!is_own && !border_.owns(transfer.to)) continue;
      const std::uint8_t head = engine_.tag(transfer.to);
      const bool is_accepted = head != no_tag && head <= engine_.tag(transfer.from) + 1;
      if (is_accepted != is_own) (is_own ? returned : accepted).push_back(transfer);
    }
  }
  mail_work_ += accepted.size() + returned.size();
  for (const Transfer& transfer : accepted) {
    const Slot slot = engine_.receive(transfer.to, transfer.amount);
    if (!transfer.opposes_hard_arc) {
      const std::uint32_t back = border_.widen(slot, transfer.from, transfer.amount);
      border_.crossings[back].opposes_hard_arc |= transfer.crossing == 0;
    }
    border_.book(transfer.to, transfer.amount);
  }
  for (const Transfer& transfer : returned) {
    if (transfer.crossing != 0) border_.crossings[transfer.crossing].residual += transfer.amount;
    border_.book(transfer.from, transfer.amount);
    engine_.receive(transfer.from, transfer.amount);
  }
}

// Under smallest ties, a branch with no excess is out of play but not yet in the closure.
void Region::strand_parked_above(Label gap) {
  std::erase_if(border_.parked, [&](Border::Parked parked) {
    const TreeNode& root = forest_[parked.root];
    if (!root.is_parked || root.label <= gap) return !root.is_parked;
    const std::size_t before = lifted_.size();
    engine_.lift_parked(parked.root, lifted_);
    for (; !engine_.is_strong(0) && lifted_.size() > before; lifted_.pop_back()) {
      engine_.retag(forest_.slot_of(lifted_.back()), stranded_tag);
      ++stranded_;
    }
    return true;
  });
}

void Region::wake_unsupported() {
  std::erase_if(border_.parked, [&](Border::Parked parked) {
    const TreeNode& root = forest_[parked.root];
    if (root.is_parked && engine_.tag(parked.through) != tag_of(root.label - 1))
      engine_.receive(root.node, 0);
    return !root.is_parked;
  });
}

// Lifts a stranded node, and all of its branch that it can reach.
void Region::claim(Node node) {
  to_claim_.assign(1, forest_.slot_of(node));
  while (!to_claim_.empty()) {
    const Slot slot = to_claim_.back();
    to_claim_.pop_back();
    const TreeNode& own = forest_[slot];
    if (engine_.tag(own.node) != stranded_tag) continue;
    engine_.retag(slot, no_tag);
    lifted_.push_back(own.node);
    --stranded_;
    for (Slot child = own.first_child; child != Slot::none; child = forest_[child].next)
      to_claim_.push_back(child);
    if (own.parent != Slot::none && engine_.is_residual_toward_root(own))
      to_claim_.push_back(own.parent);
  }
}

void Region::claim_reachable(std::span<const Mail> mail) {
  read_tags(mail);
  for (const Mail& from : mail) {
    for (const Node node : from.claims) {
      if (border_.owns(node)) claim(node);
    }
  }
  std::vector<Node> neighbours;
  for (; searched_ < lifted_.size(); ++searched_, ++mail_work_) {
    neighbours.clear();
    engine_.list_stranded_neighbours(lifted_[searched_], neighbours);
    for (const Node node : neighbours) {
      if (border_.owns(node)) {
        claim(node);
      } else if (engine_.tag(node) == stranded_tag) {
        engine_.learn_foreign_tag(node, no_tag);
        border_.outbox.claims.push_back(node);
      }
    }
  }
}

void Region::post(Mail& mail) {
  engine_.publish_tags();
  mail.tags.clear();
  mail.transfers.clear();
  mail.claims.clear();
  std::swap(mail, border_.outbox);
}

std::vector<Node> Region::take_lifted() {
  searched_ = 0;
  return std::exchange(lifted_, {});
}

void Region::add_counts(LabelCounts& counts) const {
  for (Label label = 1; label < engine_.buckets().label_ceiling(); ++label) {
    counts[label] += engine_.buckets().count_at(label) - foreign_counts_[label];
  }
}

std::size_t Region::strong_branches() const {
  std::size_t count = engine_.buckets().waiting();
  for (const std::vector<Slot>& held : border_.held) count += held.size();
  return count;
}

void Region::check_invariants() {
  std::vector<WeightChange> added = share_.boundary;
  added.insert(added.end(), border_.ledger.begin(), border_.ledger.end());
  engine_.check_invariants(added);
}

}  // namespace pitcut::closure
