#pragma once

#include <pitcut/nested_pits.hpp>
#include <vector>

#include "pits/pit_solve.hpp"

namespace pitcut::pits {

/// Nested pits that are unions of the solve's squares. `guide` is the optimal pits at `factors`,
/// which rise strictly. Throws `InputError` if the limits leave no such pit.
[[nodiscard]] std::vector<PitNumber> wide_pits(PitSolve& solve, const std::vector<PitNumber>& guide,
                                               const std::vector<Factor>& factors);

/// Throws `Error` unless the pits keep the slopes and the limits, and have the options' width.
void check_wide_pits(const Mine& mine, const std::vector<PitNumber>& pit_of_cell,
                     const SolveOptions& options, const Context& context);

}  // namespace pitcut::pits
