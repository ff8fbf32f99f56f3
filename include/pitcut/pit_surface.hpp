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

/// A closed line around a pit's blocks on one bench, at the elevation of their centroids. In plan
/// it runs anticlockwise, or clockwise around an island. The first corner is not repeated.
using Contour = std::vector<Vec3>;

/// The outlines of the same pit, from the top bench down. They follow the sides of its blocks.
[[nodiscard]] PITCUT_API std::vector<Contour> pit_contours(const BlockModel& blocks,
                                                           std::span<const PitNumber> pit_of_cell,
                                                           PitNumber pit,
                                                           const Context& context = {});

/// In world coordinates. Seen from inside the pit, it runs anticlockwise.
using Triangle = std::array<Vec3, 3>;

/// The same pit without its steps: one sheet that passes within half a bench of the floor of each
/// column, and meets the ground over the centres of the columns around the crest.
///
/// `ground` is the topography's height by column, or empty. Where it is more than a bench from the
/// top of a column's rock, that top stands in for it.
[[nodiscard]] PITCUT_API std::vector<Triangle> smooth_pit_surface(
    const BlockModel& blocks, std::span<const PitNumber> pit_of_cell, PitNumber pit,
    std::span<const double> ground = {}, const Context& context = {});

}  // namespace pitcut
