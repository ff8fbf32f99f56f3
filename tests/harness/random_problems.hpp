#pragma once

// Seeded problems for property tests. Their numbers are small, so that ties are common.

#include <pitcut/algorithm.hpp>
#include <pitcut/factor.hpp>
#include <pitcut/graph.hpp>
#include <pitcut/mine.hpp>
#include <random>
#include <string>
#include <vector>

#include "harness/dice.hpp"
#include "harness/factors.hpp"
#include "solver/tuning.hpp"

namespace pitcut::test {

/// With cycles, loops, parallel arcs, free soft arcs and, often, several components.
ClosureGraph random_graph(Dice& dice, int most_nodes);

/// `steps` vectors, in which no weight falls.
std::vector<std::vector<Weight>> random_rising_weights(Dice& dice, std::size_t nodes, int steps);

/// Any mix of hills, air pockets, unequal block sides, a turned grid, slopes by azimuth and zone,
/// listed precedence, windows, listed weak arcs and limits that do not conflict.
Mine random_mine(Dice& dice, Index3 largest);

/// The same, but under the layered rule. Its zones are level, dipping, folded, faulted or
/// scattered.
Mine random_layered_mine(Dice& dice, Index3 largest);

/// From 1 to `most` multiples of 0.01, rising.
std::vector<Factor> random_factors(Dice& dice, int most);

/// The default tuning, but with the engines' invariants checked.
inline constexpr solver::Tuning checking{.check_invariants = true};

/// Checks too, and always guesses, through several coarse copies. `error` moves both halves of the
/// guess that many cells the wrong way, and spreads the guessed steps apart. With an error of 1 no
/// band is reversed, and with a larger one all are that can be.
constexpr solver::Tuning guessing(int error = 0) {
  solver::Tuning tuning{.check_invariants = true, .force_guess = true};
  tuning.guess.max_coarsest_cells = 8;
  tuning.guess.inner_margin -= error;
  tuning.guess.outer_margin -= error;
  tuning.guess.band_thickness = error / 3.0;
  if (error > 0) {
    tuning.guess.max_scan_ratio_of_inside = error == 1 ? 0 : 1e9;
    tuning.guess.max_scan_ratio_between = tuning.guess.max_scan_ratio_of_inside;
  }
  return tuning;
}

/// Every engine × graph × method.
std::vector<Algorithm> all_algorithms();
std::string describe(const Algorithm& algorithm);

}  // namespace pitcut::test
