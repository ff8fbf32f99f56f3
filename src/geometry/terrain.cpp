#include "geometry/terrain.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/plan.hpp"
#include "model/nearest_column.hpp"
#include "support/parallel.hpp"
#include "support/runtime.hpp"

namespace pitcut::geometry {

std::vector<Vec3> points_along(std::span<const Segment> lines, const Grid& grid,
                               const Context& context) {
  constexpr std::size_t most_points = 300'000;
  const Vec3 size = grid.block_size();
  const Vec3 middle =
      grid.to_world({grid.counts().i * size.x / 2, grid.counts().j * size.y / 2, 0});
  const double radius = plan_distance(middle, grid.corner());
  // Over the model they are half a block apart, unless that takes too many.
  for (double spacing = std::min(size.x, size.y) / 2;; spacing *= 2) {
    throw_if_stopped(context);
    // They thin out with their distance from it.
    const auto step_at = [&](Vec3 at) {
      return std::max(spacing, (plan_distance(middle, at) - radius) / 4);
    };
    std::vector<Vec3> points;
    for (const auto& [from, to] : lines) {
      const double length = plan_distance(from, to);
      for (double along = step_at(from);
           along < length - spacing / 4 && points.size() < most_points;
           along += step_at(points.back())) {
        points.push_back(between(from, to, along / length));
      }
    }
    if (points.size() < most_points) return points;
  }
}

std::vector<double> heights_from_grid(HeightGrid survey, const Grid& grid, const Context& context) {
  const std::vector<std::uint32_t> source = extend_level(survey.heights, survey.columns);
  const auto flip = [&](std::size_t row) {
    return survey.starts_in_north ? survey.rows - 1 - row : row;
  };
  // Places are counted in steps from the south-western height.
  const auto node = [&](double u, double v) {
    return flip(static_cast<std::size_t>(v)) * survey.columns + static_cast<std::size_t>(u);
  };
  const double block = std::max(grid.block_size().x, grid.block_size().y);
  const auto is_near = [&](double place, std::size_t known, double step) {
    return std::abs(place - static_cast<double>(known)) <= 0.5 + std::max(block / step, 1.0);
  };
  std::vector<double> heights(grid.cell_count() / grid.counts().k, std::nan(""));
  parallel_for(std::size_t{0}, heights.size(), [&](std::size_t column) {
    throw_if_stopped(context);
    const Vec3 at = grid.centroid(static_cast<Cell>(column));
    const Vec3 place{(at.x - survey.first.x) / survey.step.x,
                     (at.y - survey.first.y) / survey.step.y, 0};
    const double u = std::clamp(place.x, 0.0, static_cast<double>(survey.columns - 1));
    const double v = std::clamp(place.y, 0.0, static_cast<double>(survey.rows - 1));
    const std::size_t nearest = node(std::round(u), std::round(v));
    const std::size_t known = source.empty() ? nearest : source[nearest];
    if (!is_near(place.x, known % survey.columns, survey.step.x) ||
        !is_near(place.y, flip(known / survey.columns), survey.step.y)) {
      return;
    }
    const auto along = [&](double row) {
      return std::lerp(survey.heights[node(u, row)], survey.heights[node(std::ceil(u), row)],
                       u - std::floor(u));
    };
    heights[column] = std::lerp(along(std::floor(v)), along(std::ceil(v)), v - std::floor(v));
  });
  return heights;
}

std::vector<std::uint32_t> extend_level(std::span<double> heights, std::size_t width) {
  const auto is_known = [](double height) { return !std::isnan(height); };
  if (std::all_of(heights.begin(), heights.end(), is_known)) return {};
  std::vector<bool> known(heights.size());
  std::transform(heights.begin(), heights.end(), known.begin(), is_known);
  std::vector<std::uint32_t> source = model::nearest_known(std::move(known), width);
  for (std::size_t at = 0; at < heights.size(); ++at) heights[at] = heights[source[at]];
  return source;
}

}  // namespace pitcut::geometry
