#pragma once

#include <pitcut/context.hpp>
#include <pitcut/grid.hpp>

#include "audit/proof.hpp"
#include "closure/problem.hpp"
#include "pits/cell_nodes.hpp"

namespace pitcut::pits {

/// Finds the flows for the ranks of a mine's closure problem, and states them in the mine's terms,
/// for `audit::check_proof` to judge.
[[nodiscard]] audit::Proof pit_proof(const Grid& grid, const CellNodes& cell_nodes,
                                     const closure::Problem& problem, const closure::Ranks& ranks,
                                     const Context& context);

}  // namespace pitcut::pits
