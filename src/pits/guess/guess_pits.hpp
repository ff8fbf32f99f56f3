#pragma once

#include <pitcut/nested_pits.hpp>

#include "closure/guess/guess.hpp"
#include "pits/mine_network.hpp"

namespace pitcut::pits {

/// Guesses some of the optimal pits, by solving ever coarser copies of the mine. `problem` is the
/// mine's own. There is no guess where proving one would take longer than solving without it.
[[nodiscard]] closure::Guess guess_pits(const BlockModel& blocks, const MineNetwork& arcs,
                                        const closure::Problem& problem,
                                        const model::Rounding& rounding,
                                        const SolveOptions& options, const Context& context,
                                        RunRecord& record);

}  // namespace pitcut::pits
