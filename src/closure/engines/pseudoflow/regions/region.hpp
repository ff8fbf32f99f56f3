#pragma once

#include <array>
#include <span>
#include <vector>

#include "closure/engines/pseudoflow/pseudoflow.hpp"
#include "closure/engines/pseudoflow/regions/shared_cut.hpp"

namespace pitcut::closure {

/// The number of nodes at each label.
using LabelCounts = std::array<std::size_t, 256>;

/// What all regions are told at the start of a round.
struct Orders {
  /// By region, from the round before.
  std::span<const Mail> mail;
  /// Over all regions.
  LabelCounts counts{};
  /// All nodes above this label can reach no deficit.
  Label gap = no_label;
  Label ceiling = 0;
  /// How much work each may do.
  std::size_t budget = 0;
  /// Whether to wake each parked root that no longer has a neighbour one label down.
  bool wake = false;
};

/// One region's share of a pod: an engine, and the mail between it and the others.
class Region {
 public:
  /// Begins at the pod's first step.
  Region(const Problem& problem, const Subproblem& pod, SlotMap& slots, const Partition& partition,
         int number, const RegionSettings& settings);

  void raise_to(Step step);

  /// A round of moving excess.
  void work(const Orders& orders);

  /// A round of the search that ends a step under smallest ties, once no excess can move.
  void claim_reachable(std::span<const Mail> mail);

  /// Exchanges this round's mail for an old one, which it empties.
  void post(Mail& mail);

  [[nodiscard]] std::vector<Node> take_lifted();

  void add_counts(LabelCounts& counts) const;
  [[nodiscard]] std::size_t work_done() const { return engine_.work_done() + mail_work_; }
  [[nodiscard]] std::size_t strong_branches() const;
  [[nodiscard]] bool has_stranded_nodes() const { return stranded_ != 0; }

  /// Requires that no mail is on its way.
  void check_invariants();

 private:
  void read_tags(std::span<const Mail> mail);
  void settle_transfers(std::span<const Mail> mail);
  void strand_parked_above(Label gap);
  void wake_unsupported();
  void claim(Node node);

  const Weights& weights_;
  Border border_;
  Pseudoflow engine_;
  const Forest& forest_ = engine_.forest();
  Subproblem share_;
  Step step_;
  std::size_t mail_work_ = 0;
  std::vector<Slot> to_claim_;    // kept only for its storage
  LabelCounts foreign_counts_{};  // as added to the buckets' counts
  std::vector<Node> lifted_;      // in this step
  std::size_t searched_ = 0;      // of those
  std::size_t stranded_ = 0;
};

}  // namespace pitcut::closure
