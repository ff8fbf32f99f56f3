#pragma once

// The prover's side of a certificate.
//
// Fill every soft arc that leads to a higher rank, and the rings become separate problems. Each
// then needs two flows of its own: one that leaves no node in deficit at the ring's own step, and
// one that leaves none in excess at the step before. Weights never fall, so the first serves all
// later steps and the second all earlier ones.

#include <pitcut/context.hpp>
#include <vector>

#include "closure/certificate/certificate.hpp"

namespace pitcut::closure {

struct RingFlows {
  /// Shows that all of the ring pays at its own step.
  std::vector<ArcFlow> paying;
  /// Shows that no part of it pays at the step before.
  std::vector<ArcFlow> not_paying;
};

/// The flows of each step's ring, and last those of the open nodes. Pseudoflow finds them,
/// whichever engine found the ranks. They are a proof only if the ranks are right, which a checker
/// must judge.
[[nodiscard]] std::vector<RingFlows> find_ring_flows(const Problem& problem, const Ranks& found,
                                                     const Context& context);

}  // namespace pitcut::closure
