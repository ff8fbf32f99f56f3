#pragma once

#include <array>
#include <span>
#include <vector>

#include "closure/engines/pseudoflow/pseudoflow.hpp"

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
  /// Whether to wake each parked root whose way on has closed.
  bool wake = false;
};

/// The pseudoflow of one region. See shared_cut.hpp.
class Region final : private Pseudoflow {
 public:
  Region(const Problem& problem, SlotMap& slots, const Algorithm& algorithm,
         const Partition& partition, int number);

  /// Begins its share of a part of the open layer.
  void start(const Part& part, const Ranks& ranks);
  void raise_to(Rank step);

  /// A round of moving excess.
  void work(const Orders& orders);

  /// A round of the search that ends a step under smallest ties, once no excess can move.
  void claim_reachable(std::span<const Mail> mail);

  /// Exchanges this round's mail for an old one, which it empties.
  void post(Mail& mail);

  [[nodiscard]] std::vector<Node> take_lifted();

  void add_counts(LabelCounts& counts) const;
  using Pseudoflow::work_done;
  [[nodiscard]] std::size_t strong_branches() const;
  [[nodiscard]] bool has_stranded_nodes() const { return stranded_ != 0; }

  /// Requires that no mail is on its way.
  void check_invariants();

 private:
  void read_tags(std::span<const Mail> mail);
  void settle_transfers(std::span<const Mail> mail);
  void strand_above(Label gap);
  void strand(Slot root);
  void recount(const LabelCounts& foreign);
  void wake_unsupported();
  void claim(Node node);

  Border own_border_;
  Part part_;
  LabelCounts foreign_counts_{};  // as added to the buckets' counts
  std::vector<Node> lifted_;      // in this step
  std::size_t searched_ = 0;      // of those
  std::size_t stranded_ = 0;
};

}  // namespace pitcut::closure
