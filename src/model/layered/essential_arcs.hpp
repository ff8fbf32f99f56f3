#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "model/layered/bench_arcs.hpp"

namespace pitcut::model {

struct EssentialArc {
  Index3 offset;
  /// The cells that need it; all of them if unset.
  std::optional<BenchMask> tails;
};

/// The arcs out of the first of `benches`, less those that two shorter arcs imply. The others are
/// the benches above it, in order. The result is sorted by k, then j, then i.
[[nodiscard]] std::vector<EssentialArc> essential_arcs(const std::deque<BenchArcs>& benches,
                                                       Index3 counts);

}  // namespace pitcut::model
