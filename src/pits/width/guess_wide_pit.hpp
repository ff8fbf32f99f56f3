#pragma once

// A wide pit differs from the optimal one only near the wall, so the optimal pit is its guess.

#include <span>

#include "pits/guess/guess_pits.hpp"
#include "pits/width/coverage.hpp"
#include "pits/width/square_network.hpp"

namespace pitcut::pits {

/// Whether a ring of the optimal pit is thick enough for a guess to save time.
[[nodiscard]] bool wide_guess_pays(const Grid& grid, const SquareNetwork& arcs,
                                   std::span<const Cell> optimal_ring,
                                   const solver::Tuning& tuning);

/// `optimal` covers the optimal pit and the open air.
[[nodiscard]] solver::Guess guess_wide_pit(const Grid& grid, const SquareNetwork& arcs,
                                           const Coverage& optimal, const Margins& margins);

}  // namespace pitcut::pits
