#pragma once

// The height of the ground over the centre of each column of a grid, with i running fastest. Just
// beyond its data the ground is level with their nearest edge. More than a block beyond, it is NaN.

#include <cstddef>
#include <cstdint>
#include <pitcut/context.hpp>
#include <pitcut/grid.hpp>
#include <span>
#include <utility>
#include <vector>

namespace pitcut::geometry {

/// On the Delaunay triangulation of at least one point. Points on one line make a section.
[[nodiscard]] std::vector<double> heights_from_points(std::vector<Vec3> points, const Grid& grid,
                                                      const Context& context);

using Segment = std::pair<Vec3, Vec3>;

/// Points to add along contours and breaklines, so that the triangles follow them.
[[nodiscard]] std::vector<Vec3> points_along(std::span<const Segment> lines, const Grid& grid,
                                             const Context& context);

/// Heights at even steps along x and y, row by row. A missing one is NaN.
struct HeightGrid {
  /// The place of the south-western height.
  Vec3 first{};
  Vec3 step{};
  bool starts_in_north = false;
  std::size_t columns = 0;
  std::size_t rows = 0;
  std::vector<double> heights{};
};

/// Bilinear between the heights, of which at least one must be known.
[[nodiscard]] std::vector<double> heights_from_grid(HeightGrid survey, const Grid& grid,
                                                    const Context& context);

/// Gives each NaN the nearest height. Returns where each place's height came from, or nothing if
/// all were known.
std::vector<std::uint32_t> extend_level(std::span<double> heights, std::size_t width);

}  // namespace pitcut::geometry
