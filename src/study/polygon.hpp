#pragma once

#include <pitcut/context.hpp>
#include <pitcut/study_settings.hpp>
#include <string_view>
#include <vector>

#include "geometry/outline.hpp"

namespace pitcut::study {

/// A lease or an exclusion, laid over a grid.
struct PlacedPolygon {
  /// In the grid's local coordinates.
  std::vector<geometry::Outline> outlines;
  /// By column: whether any outline holds its centre.
  std::vector<bool> inside;
};

/// `what` names the polygon in messages. Throws `InputError` if an outline crosses itself, or lies
/// within another, where it could be a hole.
[[nodiscard]] PlacedPolygon place_polygon(const Polygon& polygon, std::string_view what,
                                          const Grid& grid, const Context& context);

}  // namespace pitcut::study
