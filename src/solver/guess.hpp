#pragma once

// Guess, then correct. Only the nodes near a closure's edge are hard to place, and three bands keep
// the engine's effort there. They rest on one fact: ruling nodes out can only shrink the optimal
// closure, and forcing nodes in can only grow it.
//
//  1. Inside: rule out all but a small guess. Whatever is then taken is in the true closure.
//  2. Outside: force in a large guess. Whatever is then left is not in the true closure.
//  3. Between: solve the nodes that neither has decided.
//
// So the answer is exact whatever the guess, which decides only how long it takes.

#include <cstdint>
#include <vector>

#include "closure/node_bytes.hpp"
#include "solver/run.hpp"

namespace pitcut::solver {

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
  /// Rising, and ending with the problem's last. Their stages must fit a byte. Empty for no guess.
  std::vector<Step> steps{};
  /// The first closure that is thought surely to hold a node.
  NodeBytes inner{};
  /// The first that may hold it.
  NodeBytes outer{};
};

/// The ranks that tell apart the optimal closures of the guess's steps, and no others.
[[nodiscard]] Ranks correct_guess(const Problem& problem, Guess guess, Run& run,
                                  const Progress& progress);

}  // namespace pitcut::solver
