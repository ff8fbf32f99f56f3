#pragma once

#include <pitcut/nested_pits.hpp>
#include <vector>

#include "pits/mine_network.hpp"
#include "solver/run.hpp"

namespace pitcut::pits {

/// The pit number of each cell in the optimal pits. The options' factors must rise strictly. Their
/// width and `compare` are ignored, and the run gives the algorithm.
[[nodiscard]] std::vector<PitNumber> optimal_pits(const Mine& mine, const MineNetwork& arcs,
                                                  const model::Rounding& rounding,
                                                  const SolveOptions& options,
                                                  const Context& context, solver::Run& run);

/// The two halves of `optimal_pits`: the solve, and the numbering with any proof that is asked for.
[[nodiscard]] closure::Ranks optimal_ranks(const Mine& mine, const MineNetwork& arcs,
                                           const model::Rounding& rounding,
                                           const SolveOptions& options, const Context& context,
                                           solver::Run& run);
[[nodiscard]] std::vector<PitNumber> pits_of_ranks(const Mine& mine, const MineNetwork& arcs,
                                                   const model::Rounding& rounding,
                                                   const SolveOptions& options,
                                                   const closure::Ranks& ranks,
                                                   const Context& context);

/// The pit number of each cell, from the ranks of a network with a node for each.
[[nodiscard]] std::vector<PitNumber> pit_numbers(const BlockModel& blocks,
                                                 const CellNodes& cell_nodes,
                                                 const closure::Ranks& ranks);

}  // namespace pitcut::pits
