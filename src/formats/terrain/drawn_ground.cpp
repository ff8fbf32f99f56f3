#include <algorithm>
#include <cmath>
#include <optional>

#include "formats/limits.hpp"
#include "formats/terrain/delaunay.hpp"
#include "formats/terrain/drape.hpp"
#include "formats/terrain/ground_shapes.hpp"
#include "formats/terrain/surface.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::formats {
namespace {

/// A Surpac string that is no contour may be spot heights in any order, so nothing joins them.
template <class Visit>
void for_each_breakline_piece(const Drawing& drawing, const Visit& visit) {
  for (const Shape& shape : drawing.shapes) {
    if (!shape.is_line() || (drawing.is_surpac && !is_level(drawing, shape))) continue;
    const std::span<const Vec3> line = drawing.points_of(shape);
    for (std::size_t at = 1; at < line.size(); ++at) visit(line[at - 1], line[at]);
    if (shape.kind == Shape::Kind::closed_line) visit(line.back(), line.front());
  }
}

/// Points along each line make the triangles follow it. They are `spacing` apart over the model,
/// and further apart the further they are from it. Nothing is returned if that takes a great many.
std::optional<std::vector<Vec3>> points_along_lines(const Drawing& drawing, const Grid& grid,
                                                    double spacing) {
  constexpr std::size_t most_points = 300'000;
  const auto distance = [](Vec3 a, Vec3 b) { return std::hypot(b.x - a.x, b.y - a.y); };
  const Vec3 middle = grid.to_world(
      {grid.counts().i * grid.block_size().x / 2, grid.counts().j * grid.block_size().y / 2, 0});
  const double radius = distance(middle, grid.corner());
  const auto step_at = [&](Vec3 at) {
    return std::max(spacing, (distance(middle, at) - radius) / 4);
  };
  std::vector<Vec3> points;
  for_each_breakline_piece(drawing, [&](Vec3 from, Vec3 to) {
    if (std::isnan(from.z + to.z)) return;
    const double length = distance(from, to);
    for (double along = step_at(from); along < length - spacing / 4 && points.size() < most_points;
         along += step_at(points.back())) {
      const double share = along / length;
      points.push_back({std::lerp(from.x, to.x, share), std::lerp(from.y, to.y, share),
                        std::lerp(from.z, to.z, share)});
    }
  });
  if (points.size() == most_points) return std::nullopt;
  return points;
}

}  // namespace

ColumnHeights heights_from_drawing(Drawing drawing, bool chosen, const Grid& grid,
                                   MissingMarks& marks, const Context& context) {
  keep_ground_shapes(drawing, chosen, marks, context);
  const bool has_faces = drawing.shapes.front().kind == Shape::Kind::triangle;
  Drape drape(grid);
  ColumnHeights ground{.low = {HUGE_VAL, HUGE_VAL, 0}, .high = {-HUGE_VAL, -HUGE_VAL, 0}};
  bool has_triangles = false;
  const auto add = [&](const Triangle& triangle) {
    throw_if_stopped(context);
    has_triangles = true;
    if (!std::isnan(triangle[0].z + triangle[1].z + triangle[2].z)) drape.add(triangle);
  };
  std::vector<Vec3> points;
  for (const Shape& shape : drawing.shapes) {
    const std::span<const Vec3> own = drawing.points_of(shape);
    if (has_faces) add({own[0], own[1], own[2]});
    for (const Vec3 at : own) {
      ground.low = {std::min(ground.low.x, at.x), std::min(ground.low.y, at.y), 0};
      ground.high = {std::max(ground.high.x, at.x), std::max(ground.high.y, at.y), 0};
      if (!has_faces && !std::isnan(at.z)) points.push_back(at);
    }
  }
  if (points.size() > limit::triangulated_points) {
    reject(
        "{} has {} points to triangulate, and the limit is {}; thin them, clip them to the "
        "model, or give the ground as faces or a grid",
        drawing.file.string(), points.size(), limit::triangulated_points);
  }
  for (double spacing = std::min(grid.block_size().x, grid.block_size().y) / 2;; spacing *= 2) {
    throw_if_stopped(context);
    const auto more = points_along_lines(drawing, grid, spacing);
    if (!more) continue;
    points.insert(points.end(), more->begin(), more->end());
    break;
  }
  triangulate(points, add);
  if (!has_triangles) {
    reject("the points of {} lie on one line, and make no surface", drawing.file.string());
  }
  if (has_faces && drape.overlapped() > 0) {
    log_warning(context, fmt::format("{} has faces at several heights over {} of the model's "
                                     "columns, as a solid or two surfaces do; the highest count",
                                     drawing.file.string(), drape.overlapped()));
  }
  ground.heights = drape.heights();
  ground.unreached = drape.unreached();
  return ground;
}

}  // namespace pitcut::formats
