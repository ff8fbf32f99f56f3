#pragma once

#include <optional>
#include <span>
#include <vector>

#include "closure/refinement/refinement.hpp"
#include "pits/pit_solve.hpp"

namespace pitcut::pits {

/// A mine's optimal pits, between which more can be found at the cost of the rings that they cut.
/// It always uses the default algorithm. Every list of factors rises, and all but that of `add` run
/// from the solve's lowest factor to its highest.
class RefinedPits final : private closure::RisingWeights {
 public:
  /// Finds the pits at `factors`. `solve` must outlive this.
  RefinedPits(PitSolve& solve, const std::vector<Factor>& factors);

  void add(std::span<const Factor> factors);

  /// Finds every pit, and returns each factor whose pit differs from that of a billionth less.
  [[nodiscard]] std::vector<Factor> add_every_change();

  // These take only factors whose pits have been found.

  [[nodiscard]] std::vector<PitNumber> pit_of_cell(std::span<const Factor> factors) const;

  /// The blocks that the pit of `to` adds to that of `from`, in rising order.
  [[nodiscard]] std::vector<Cell> blocks_between(Factor from, Factor to) const;

  /// As `PitSolve::result_at`. An algorithm other than the default finds the pits again.
  [[nodiscard]] NestedPits result_at(std::vector<Factor> factors,
                                     std::optional<std::vector<PitNumber>> wide_pits = {}) const;

 private:
  [[nodiscard]] Weight at(Node node, closure::Parameter billionths) const override;

  PitSolve& solve_;
  closure::Refinement refinement_;
};

}  // namespace pitcut::pits
