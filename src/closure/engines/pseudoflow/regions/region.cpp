#include "closure/engines/pseudoflow/regions/region.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace pitcut::closure {

Region::Region(const Problem& problem, SlotMap& slots, const Algorithm& algorithm,
               const Partition& partition, int number)
    : Pseudoflow(problem, slots, algorithm.vectorise),
      own_border_(partition, number, algorithm.testing.check_invariants) {
  border_ = &own_border_;
}

void Region::start(const Part& part, const Ranks& ranks) {
  part_ = {.steps = part.steps};
  std::copy_if(part.seeds.begin(), part.seeds.end(), std::back_inserter(part_.seeds),
               [&](Node seed) { return border_->owns(seed); });
  std::copy_if(part.boundary.begin(), part.boundary.end(), std::back_inserter(part_.boundary),
               [&](WeightChange change) { return border_->owns(change.node); });
  Pseudoflow::start(part_, ranks);
}

void Region::raise_to(Rank step) {
  for (const Seed& seed : seeds_) {
    if (stranded_ == 0) break;
    if (tags_[seed.node] == stranded_tag && weights_.at(seed.node, step) != seed.weight)
      claim(seed.node);
  }
  Pseudoflow::raise_to(step);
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
  recount(foreign);
  if (orders.gap != no_label) strand_above(orders.gap);
  if (orders.wake) wake_unsupported();

  border_->ceiling = orders.ceiling;
  for (Label label = 1; label <= orders.ceiling; ++label) {
    if (border_->held[label].empty() || buckets_.is_above_gap(label)) continue;
    for (const Slot root : border_->held[label]) buckets_.push(root);
    border_->held[label].clear();
  }
  for (const std::size_t end = work_ + orders.budget; work_ < end && buckets_.waiting() != 0;) {
    process_root<Borders::possible>(buckets_.pop_highest(), lifted_);
  }
}

void Region::read_tags(std::span<const Mail> mail) {
  for (const Mail& from : mail) {
    if (&from == &mail[border_->region]) continue;
    for (const auto [node, tag] : from.tags) tags_[node] = tag;
  }
}

// Accepting a transfer makes its arc residual backward, and refusing it forward, so one of the two
// always keeps the labels valid. Both ends choose alike, from the tags that ended the last round.
void Region::settle_transfers(std::span<const Mail> mail) {
  std::vector<Transfer> accepted;
  std::vector<Transfer> returned;
  for (const Mail& from : mail) {
    const bool is_own = &from == &mail[border_->region];
    for (const Transfer& transfer : from.transfers) {
      if (!is_own && !border_->owns(transfer.to)) continue;
      const std::uint8_t head = tags_[transfer.to];
      const bool is_accepted = head != no_tag && head <= tags_[transfer.from] + 1;
      if (is_accepted != is_own) (is_own ? returned : accepted).push_back(transfer);
    }
  }
  work_ += accepted.size() + returned.size();
  for (const Transfer& transfer : accepted) {
    const Slot slot = reach(transfer.to);
    if (!transfer.opposes_hard_arc) {
      const std::uint32_t back = border_->widen(slot, transfer.from, transfer.amount);
      border_->crossings[back].opposes_hard_arc |= transfer.crossing == 0;
      forest_[slot].is_scanned = false;
    }
    border_->book(transfer.to, transfer.amount);
    push_excess(slot, transfer.amount);
  }
  for (const Transfer& transfer : returned) {
    if (transfer.crossing != 0) border_->crossings[transfer.crossing].residual += transfer.amount;
    border_->book(transfer.from, transfer.amount);
    push_excess(forest_.slot_of(transfer.from), transfer.amount);
  }
}

void Region::recount(const LabelCounts& foreign) {
  for (Label label = 1; label < foreign.size(); ++label) {
    if (foreign[label] == foreign_counts_[label]) continue;
    buckets_.count_in(label, foreign[label]);
    buckets_.count_out(label, foreign_counts_[label]);
  }
  foreign_counts_ = foreign;
}

// A branch's labels have no gap, so each lies wholly on one side.
void Region::strand_above(Label gap) {
  while (buckets_.waiting() != 0 && buckets_.highest_waiting() > gap)
    lift(buckets_.pop_highest(), lifted_);
  for (std::vector<Slot>& held : std::span(border_->held).subspan(gap)) {
    for (const Slot root : held) lift(root, lifted_);
    held.clear();
  }
  std::erase_if(border_->parked, [&](Border::Parked parked) {
    const TreeNode& root = forest_[parked.root];
    if (root.is_parked && root.label > gap) strand(parked.root);
    return !root.is_parked;
  });
}

// Under smallest ties, an idle branch is out of play but not yet in the closure.
void Region::strand(Slot root) {
  forest_[root].is_parked = false;
  const std::size_t before = lifted_.size();
  lift(root, lifted_);
  if (is_strong(0)) return;
  for (const Node node : std::span(lifted_).subspan(before)) tags_[node] = stranded_tag;
  stranded_ += lifted_.size() - before;
  lifted_.resize(before);
}

void Region::wake_unsupported() {
  std::erase_if(border_->parked, [&](Border::Parked parked) {
    const TreeNode& root = forest_[parked.root];
    if (root.is_parked && tags_[parked.through] != tag_of(root.label - 1))
      push_excess(parked.root, 0);
    return !root.is_parked;
  });
}

// Lifts a stranded node, and all of its branch that it can reach.
void Region::claim(Node node) {
  std::vector<Slot>& stack = branch_;
  stack.assign(1, forest_.slot_of(node));
  while (!stack.empty()) {
    const Slot slot = stack.back();
    stack.pop_back();
    const TreeNode& own = forest_[slot];
    if (tags_[own.node] != stranded_tag) continue;
    tags_[own.node] = no_tag;
    note_new_tag(slot);
    lifted_.push_back(own.node);
    --stranded_;
    for (Slot child = own.first_child; child != Slot::none; child = forest_[child].next)
      stack.push_back(child);
    if (own.parent != Slot::none && is_residual_toward_root(own)) stack.push_back(own.parent);
  }
}

void Region::claim_reachable(std::span<const Mail> mail) {
  read_tags(mail);
  for (const Mail& from : mail) {
    for (const Node node : from.claims) {
      if (border_->owns(node)) claim(node);
    }
  }
  for (; searched_ < lifted_.size(); ++searched_, ++work_) {
    scan(forest_.slot_of(lifted_[searched_]), {stranded_tag}, [&](ResidualArc arc) {
      if (border_->owns(arc.to)) {
        claim(arc.to);
      } else if (std::exchange(tags_[arc.to], no_tag) == stranded_tag) {
        border_->outbox.claims.push_back(arc.to);
      }
      return false;
    });
  }
}

void Region::post(Mail& mail) {
  for (const Slot slot : border_->unpublished) {
    TreeNode& changed = forest_[slot];
    border_->outbox.tags.push_back({changed.node, tags_[changed.node]});
    changed.is_published = true;
  }
  border_->unpublished.clear();
  mail.tags.clear();
  mail.transfers.clear();
  mail.claims.clear();
  std::swap(mail, border_->outbox);
}

std::vector<Node> Region::take_lifted() {
  searched_ = 0;
  return std::exchange(lifted_, {});
}

void Region::add_counts(LabelCounts& counts) const {
  for (Label label = 1; label < buckets_.label_ceiling(); ++label) {
    counts[label] += buckets_.count_at(label) - foreign_counts_[label];
  }
}

std::size_t Region::strong_branches() const {
  std::size_t count = buckets_.waiting();
  for (const std::vector<Slot>& held : own_border_.held) count += held.size();
  return count;
}

void Region::check_invariants() {
  Part with_ledger{.boundary = part_.boundary};
  with_ledger.boundary.insert(with_ledger.boundary.end(), border_->ledger.begin(),
                              border_->ledger.end());
  Pseudoflow::check_invariants(with_ledger);
}

}  // namespace pitcut::closure
