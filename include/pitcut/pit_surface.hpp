#pragma once

#include <pitcut/api.h>

#include <array>
#include <pitcut/block_model.hpp>
#include <pitcut/context.hpp>
#include <pitcut/nested_pits.hpp>
#include <span>
#include <vector>

namespace pitcut {

/// One side of a block, in world coordinates. Seen from inside the pit, it runs anticlockwise.
using Face = std::array<Vec3, 4>;

/// The floor and walls of the pit that holds the blocks numbered from 1 to `pit`: all of its
/// outside that does not face the sky. Air under rock is no sky, so a sparse model's pit has no
/// holes.
[[nodiscard]] PITCUT_API std::vector<Face> pit_surface(const BlockModel& blocks,
                                                       std::span<const PitNumber> pit_of_cell,
                                                       PitNumber pit, const Context& context = {});

}  // namespace pitcut
