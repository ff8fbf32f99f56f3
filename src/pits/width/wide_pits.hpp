#pragma once

#include <pitcut/nested_pits.hpp>
#include <vector>

#include "pits/mine_network.hpp"
#include "pits/width/squares.hpp"
#include "solver/run.hpp"

namespace pitcut::pits {

/// Nested pits that are unions of squares, found with the optimal pits `guide` as a guide. The
/// options' factors must rise strictly. Throws `InputError` if the limits leave no such pit.
[[nodiscard]] std::vector<PitNumber> wide_pits(const Mine& mine, const MineNetwork& cells,
                                               const model::Rounding& rounding,
                                               const Squares& squares,
                                               const std::vector<PitNumber>& guide,
                                               const SolveOptions& options, const Context& context,
                                               solver::Run& run);

/// Throws `Error` unless the pits keep the slopes and the limits, and have the options' width.
void check_wide_pits(const Mine& mine, const std::vector<PitNumber>& pit_of_cell,
                     const SolveOptions& options, const Context& context);

}  // namespace pitcut::pits
