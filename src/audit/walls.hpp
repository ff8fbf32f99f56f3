#pragma once

// Checks that nested pits are feasible: that they keep the slopes and the limits.

#include <cstddef>
#include <pitcut/mine.hpp>
#include <pitcut/pit_set.hpp>
#include <span>

#include "audit/slope_rule.hpp"

namespace pitcut::audit {

/// Throws `Error` unless the pits keep the slopes and the limits. `ring_of_cell` is the first pit
/// that holds each cell, air too: above `pit_count` for none, and 0 for a cell that comes before
/// all.
void check_walls(const Mine& mine, const StrongRule& slopes,
                 std::span<const PitNumber> ring_of_cell, std::size_t pit_count);

/// The same for pits as they are reported, in which air has no number. Requires slope cones.
void check_reported_walls(const Mine& mine, std::span<const PitNumber> pit_of_cell,
                          std::size_t pit_count);

}  // namespace pitcut::audit
