#pragma once

// Guess, then prove. Only the nodes near a closure's edge are hard to place, and three solves keep
// the engine's effort there. They rest on one fact: ruling nodes out can only shrink the optimal
// closure, and forcing nodes in can only grow it.
//
//  1. Inside: with all but a small guess ruled out, whatever is taken is in the true closure.
//  2. Outside: with a large guess forced, whatever is left is not.
//  3. The band between those two bounds is solved as a part of its own.
//
// So the answer is exact whatever the guess, which decides only how long it takes.

#include <pitcut/algorithm.hpp>
#include <vector>

#include "closure/monitor.hpp"
#include "closure/node_bytes.hpp"
#include "closure/problem.hpp"

namespace pitcut::closure {

/// A byte that places a node among a guess's closures. Each closure holds the stages up to its own.
using Stage = std::uint8_t;

namespace stage {
/// Padding. A guess may also give it to a node that always weighs nothing and has no soft arc. If
/// that node requires only such nodes and forced ones, it joins the first closure under either tie
/// rule, and no solve visits it.
inline constexpr Stage void_node = 0;
inline constexpr Stage forced = 1;
/// The closure of the guess's n-th step is `first + n`, and the stage after the last is for nodes
/// in none.
inline constexpr Stage first = 2;
inline constexpr Stage barred = 0xFF;
}  // namespace stage

/// The stages need not be closed, nor keep to the problem's limits.
struct Guess {
  static constexpr std::size_t most_steps = stage::barred - stage::first - 1;

  /// Rising, and ending with the problem's last. Empty for no guess.
  std::vector<Rank> steps{};
  /// The first closure that is thought surely to hold a node.
  NodeBytes inner{};
  /// The first that may hold it.
  NodeBytes outer{};
};

/// The ranks that tell apart the optimal closures of the guess's steps, and no others.
[[nodiscard]] Ranks prove(const Problem& problem, Guess guess, const Algorithm& algorithm,
                          const Progress& progress, RunRecord& record);

}  // namespace pitcut::closure
