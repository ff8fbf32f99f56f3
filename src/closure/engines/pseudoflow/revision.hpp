#pragma once

// Mends a finished pseudoflow after weights have risen or fallen, touching as little as it can.
//
// A fall can leave a weak branch inside the closure. That branch is lowered back into play, along
// with a few lifted branches that have a residual arc to it, and the engine runs on. This repeats,
// with twice as many feeders each time, until no lifted node has a residual arc to one in play.
// That is how a cold solve ends too, so the closure is the same.

#include <span>
#include <vector>

#include "closure/engines/pseudoflow/pseudoflow.hpp"

namespace pitcut::closure {

class Revision {
 public:
  /// The solver's part must be the whole open layer. Both arguments must outlive this.
  Revision(const Network& network, Pseudoflow& solver);

  /// Requires a solver that has run to its end, and whose weights already include `changes`.
  /// False, and the solver is spoilt, if an amount would overflow.
  [[nodiscard]] bool run(std::span<const WeightChange> changes, const Ranks& limits,
                         const Progress& progress);

 private:
  [[nodiscard]] bool is_lifted(Slot slot) const { return solver_.is_lifted(forest_[slot].node); }
  [[nodiscard]] std::vector<Slot> find_feeders(const Ranks& limits, std::size_t most_each);

  const Network& network_;
  Pseudoflow& solver_;
  const Forest& forest_;

  // Where to look for the tail of a hard arc.
  Adjacency<Node> listed_tails_;
  std::vector<Offset> any_offset_;

  std::vector<Slot> changed_roots_;
  std::vector<Slot> lowered_;  // in this run; some may have been lifted again
};

}  // namespace pitcut::closure
