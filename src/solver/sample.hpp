#pragma once

#include <span>
#include <vector>

#include "closure/pieces.hpp"
#include "solver/run.hpp"

namespace pitcut::solver {

/// Some of a subproblem's gains and losses at its first step, with an estimate of the effort that
/// each stands for: the nodes that a solve will reach. The same subproblem gives the same sample.
[[nodiscard]] std::vector<SampledNode> sample_of(const Problem& problem,
                                                 const Subproblem& subproblem,
                                                 const Tuning& tuning);

[[nodiscard]] double effort_of(std::span<const SampledNode> sample);

/// How far the sample is from breaking even: the size of its total weight, as a share of its gains
/// and losses together.
[[nodiscard]] double margin_of(std::span<const SampledNode> sample);

/// How many times as many offsets a reversed scan reads as a forward one. It must try those of all
/// stencils, since any neighbour may have any stencil.
[[nodiscard]] double reversed_scan_ratio(const Network& network, const Tuning& tuning);

}  // namespace pitcut::solver
