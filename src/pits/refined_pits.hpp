#pragma once

#include <optional>
#include <span>
#include <vector>

#include "pits/pit_solve.hpp"
#include "solver/rings.hpp"

namespace pitcut::pits {

/// A mine's optimal pits, to which more can be added by solving only the rings that they cut. It
/// always uses the default algorithm. Every list of factors rises, and all but that of `add` run
/// from the solve's lowest factor to its highest.
class RefinedPits final : private closure::Weights {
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
  [[nodiscard]] Weight at(Node node, closure::Step billionths) const override;
  [[nodiscard]] closure::Ranks ranks_at(std::span<const Factor> factors) const;
  bool split(const solver::Rings::Cuts& cuts_of);

  PitSolve& solve_;
  solver::Run own_run_;  // used only if the solve's own algorithm is not the default
  solver::Run& run_;
  closure::Ranks first_ranks_;
  closure::Problem problem_;  // whose steps are billionths of a factor
  solver::Scheduler scheduler_;
  solver::Rings rings_;
};

}  // namespace pitcut::pits
