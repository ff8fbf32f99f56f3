#include "study/polygon.hpp"

#include <cmath>
#include <functional>
#include <map>
#include <utility>

#include "formats/drawing/outlines.hpp"
#include "formats/limits.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::study {

PlacedPolygon place_polygon(const Polygon& polygon, std::string_view what, const Grid& grid,
                            const Context& context) {
  PlacedPolygon placed{{polygon.corners}, std::vector<bool>(grid.cell_count() / grid.counts().k)};
  if (!polygon.file.empty()) {
    placed.outlines = formats::read_outlines(
        polygon.file, {.name = polygon.layer, .option = "{ file = ..., layer = NAME }"}, context);
  }
  std::multimap<double, const geometry::Outline*, std::greater<>> largest_first;
  for (geometry::Outline& outline : placed.outlines) {
    if (outline.size() < 3 || outline.size() > formats::limit::polygon_corners) {
      reject("{} needs from 3 to {} corners, and has {}", what, formats::limit::polygon_corners,
             outline.size());
    }
    for (Vec3& corner : outline) corner = grid.to_local(corner);
    if (geometry::crosses_itself(outline, grid, context)) {
      reject("the outline of {} crosses itself; list its corners once, in order around it", what);
    }
    largest_first.emplace(geometry::area_of(outline), &outline);
  }
  double area_before = 0;
  for (const auto& [area, outline] : largest_first) {
    const std::vector<bool> own = geometry::columns_inside(*outline, grid, context);
    bool holds_any = false;
    bool adds_any = false;
    for (std::size_t column = 0; column < own.size(); ++column) {
      if (!own[column]) continue;
      holds_any = true;
      adds_any |= !placed.inside[column];
      placed.inside[column] = true;
    }
    const bool is_copy = std::abs(std::exchange(area_before, area) - area) <= 1e-9 * area;
    if (!holds_any || adds_any || is_copy) continue;
    const Vec3 corner = grid.to_world(outline->front());
    reject(
        "{}: the outline through x {:.10g}, y {:.10g} lies within another, so it could be a hole "
        "in {}; put them on different layers. A hole in a lease can be an exclusion",
        polygon.file.string(), corner.x, corner.y, what);
  }
  if (placed.outlines.size() > 1) {
    log_note(context, compose("{} has {} outlines, and {} is all that any of them holds",
                              polygon.file.string(), placed.outlines.size(), what));
  }
  return placed;
}

}  // namespace pitcut::study
