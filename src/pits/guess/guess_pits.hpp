#pragma once

#include <pitcut/context.hpp>
#include <pitcut/factor.hpp>
#include <vector>

#include "pits/mine_network.hpp"
#include "solver/guess.hpp"

namespace pitcut::pits {

/// How far a guess keeps from the floor of the pit that it is made from, in benches.
struct Margins {
  int inner;
  int outer;
};

/// The tuning gives the margins in cells sideways. A steep wall needs more benches for each.
[[nodiscard]] Margins margins_for(const MineNetwork& arcs, const solver::Tuning& tuning);

/// Guesses some of the optimal pits, by solving ever coarser copies of the mine. `problem` is the
/// mine's own. There is no guess where correcting one would take longer than solving without it.
[[nodiscard]] solver::Guess guess_pits(const BlockModel& blocks, const MineNetwork& arcs,
                                       const closure::Problem& problem,
                                       const model::Rounding& rounding,
                                       const std::vector<Factor>& all_factors,
                                       const Context& context, solver::Run& run);

}  // namespace pitcut::pits
