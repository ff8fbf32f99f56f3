#pragma once

// Where a guess saves time. It spares the engine the bulk of a pit, and charges it for a band along
// the wall at each guessed step. So what counts is a ring's thickness: its blocks over the columns
// of its pit, in benches. The thresholds were measured on generated deposits and public grids.

#include <vector>

#include "pits/guess/coarse_mine.hpp"

namespace pitcut::pits {

/// Whether the stencils are few and short enough for a proof's passes over the nodes.
[[nodiscard]] bool stencils_suit_proof(const closure::Network& network);

/// Whether a mine is large and deep enough to be worth a look at its coarse pits.
[[nodiscard]] bool guess_may_pay(const GriddedProblem& mine);

class CoarseRings {
 public:
  /// `ranks` solve the coarse mine, whose cells are `scale` benches high.
  CoarseRings(const GriddedProblem& coarse, const closure::Ranks& ranks, double scale);

  [[nodiscard]] bool repay_guess(const closure::Problem& fine) const;

  /// Those on either side of each thick ring, enough others to keep all rings thin, and the last.
  [[nodiscard]] std::vector<closure::Rank> steps_to_guess() const;

 private:
  std::vector<double> thickness_;  // by step, from the first
  bool is_only_level_;
  bool ore_outside_dominates_ = false;
};

}  // namespace pitcut::pits
