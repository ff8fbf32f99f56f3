#pragma once

#include <pitcut/context.hpp>

#include "solver/guess.hpp"
#include "solver/run.hpp"

namespace pitcut::solver {

/// Finds the optimal closure of every step by the run's algorithm, in the current TBB arena. Nodes
/// that are in none keep their initial rank. There may be ranks past the problem's last node, which
/// mean nothing to the caller. A guess requires the default algorithm.
[[nodiscard]] Ranks solve_nested(const Problem& problem, Run& run, const Context& context,
                                 Guess guess = {});

}  // namespace pitcut::solver
