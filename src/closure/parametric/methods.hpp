#pragma once

#include <pitcut/algorithm.hpp>
#include <pitcut/context.hpp>

#include "closure/guess/guess.hpp"
#include "closure/problem.hpp"

namespace pitcut::closure {

/// Whether the algorithm is the default one. The others are kept as they are, for comparison.
[[nodiscard]] bool takes_guess(const Algorithm& algorithm);

/// Finds the optimal closure of every step, in the current TBB arena, and adds what it did to
/// `record`. Nodes that are in none keep their initial rank. There may be ranks past the problem's
/// last node, which mean nothing to the caller. A guess requires `takes_guess(algorithm)`.
[[nodiscard]] Ranks solve_nested(const Problem& problem, const Algorithm& algorithm,
                                 const Context& context, RunRecord& record, Guess guess = {});

}  // namespace pitcut::closure
