#pragma once

#include <pitcut/planning.hpp>
#include <span>
#include <vector>

namespace pitcut::schedule {

/// What one pit adds to the pit before, on the benches where it adds anything, from the top down.
using Shell = std::vector<BenchQuantities>;

/// One shell for each pit. This is the only pass over the cells that a plan makes. It adds in the
/// order of the cells, so that its sums do not depend on how the pits were found.
[[nodiscard]] std::vector<Shell> tally_shells(const BlockModel& blocks, const Valuer& valuer,
                                              const PitSet& pits, const Context& context);

/// Several shells as one.
[[nodiscard]] Shell merge_shells(std::span<const Shell> shells);

[[nodiscard]] Quantities sum_of(const Shell& shell, const Valuer& valuer);

}  // namespace pitcut::schedule
