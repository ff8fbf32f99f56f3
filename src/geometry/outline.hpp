#pragma once

// Leases and exclusions in plan. Corners are in a grid's local coordinates.

#include <pitcut/context.hpp>
#include <pitcut/grid.hpp>
#include <span>
#include <vector>

namespace pitcut::geometry {

/// Corners in order around an area. Their z means nothing.
using Outline = std::vector<Vec3>;

[[nodiscard]] double area_of(const Outline& outline);

/// By column: whether its centre lies inside.
[[nodiscard]] std::vector<bool> columns_inside(const Outline& outline, const Grid& grid,
                                               const Context& context);

/// Whether it crosses itself so as to put a column of the grid, or 1% of its own area, in doubt.
[[nodiscard]] bool crosses_itself(const Outline& outline, const Grid& grid, const Context& context);

/// By column: whether any point of it is nearer than `standoff` to one of the outlines, or one
/// passes through it.
[[nodiscard]] std::vector<bool> columns_near(std::span<const Outline> outlines, double standoff,
                                             const Grid& grid, const Context& context);

}  // namespace pitcut::geometry
