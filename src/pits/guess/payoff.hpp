#pragma once

// Decides whether a guess saves time, and at which factors. What counts is the thickness of each
// ring: its blocks over the columns of its pit, in benches. solver/tuning.hpp has the thresholds.

#include <vector>

#include "pits/guess/coarse_mine.hpp"

namespace pitcut::pits {

/// Whether the stencils are few and short enough for a guess to be corrected quickly.
[[nodiscard]] bool stencils_suit_guess(const closure::Network& network,
                                       const solver::Tuning& tuning);

/// Whether a mine is large and deep enough to be worth a look at its coarse pits.
[[nodiscard]] bool guess_may_pay(const GriddedProblem& mine, const solver::Tuning& tuning);

/// The steps of `fine` that are worth guessing, or none if a guess would not pay. `ranks` solve the
/// coarse mine, whose cells are `scale` benches high.
[[nodiscard]] std::vector<closure::Step> steps_to_guess(const closure::Problem& fine,
                                                        const GriddedProblem& coarse,
                                                        const closure::Ranks& ranks, double scale,
                                                        const solver::Tuning& tuning);

}  // namespace pitcut::pits
