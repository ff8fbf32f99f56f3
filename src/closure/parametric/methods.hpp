#pragma once

#include <pitcut/algorithm.hpp>
#include <pitcut/context.hpp>

#include "closure/guess/guess.hpp"
#include "closure/problem.hpp"

namespace pitcut::closure {

/// Only the default algorithm takes a guess, or goes ring by ring. The others are for comparison.
[[nodiscard]] bool is_default(const Algorithm& algorithm);

/// Finds the optimal closure of every step, in the current TBB arena, and adds what it did to
/// `record`. Nodes that are in none keep their initial rank. There may be ranks past the problem's
/// last node, which mean nothing to the caller. A guess requires `is_default(algorithm)`.
[[nodiscard]] Ranks solve_nested(const Problem& problem, const Algorithm& algorithm,
                                 const Context& context, RunRecord& record, Guess guess = {});

}  // namespace pitcut::closure
