#include <algorithm>
#include <cmath>

#include "formats/limits.hpp"
#include "formats/terrain/point_table.hpp"
#include "import/block_names.hpp"
#include "study/mine_parts.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::study {
namespace {

/// In the grid's local coordinates.
std::vector<Vec3> corners_of(const Polygon& polygon, std::string_view what, const Grid& grid,
                             const Context& context) {
  std::vector<Vec3> corners = polygon.corners;
  if (!polygon.file.empty()) {
    formats::TextFile file(polygon.file);
    corners = formats::read_points(file, 2, context);
  }
  if (corners.size() < 3 || corners.size() > formats::limit::polygon_corners) {
    reject("{} needs from 3 to {} corners, and has {}", what, formats::limit::polygon_corners,
           corners.size());
  }
  for (Vec3& corner : corners) corner = grid.to_local(corner);
  return corners;
}

/// By column of the grid: whether its centre lies inside, by the even-odd rule.
std::vector<bool> columns_inside(const std::vector<Vec3>& corners, const Grid& grid,
                                 const Context& context) {
  std::vector<bool> inside;
  for (int j = 0; j < grid.counts().j; ++j) {
    throw_if_stopped(context);
    const double y = (j + 0.5) * grid.block_size().y;
    std::vector<double> crossings;
    Vec3 from = corners.back();
    for (const Vec3 to : corners) {
      if ((from.y > y) != (to.y > y)) {
        crossings.push_back(from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y));
      }
      from = to;
    }
    std::sort(crossings.begin(), crossings.end());
    std::size_t passed = 0;
    for (int i = 0; i < grid.counts().i; ++i) {
      const double x = (i + 0.5) * grid.block_size().x;
      while (passed < crossings.size() && crossings[passed] <= x) ++passed;
      inside.push_back(passed % 2 == 1);
    }
  }
  return inside;
}

/// By column of the grid: why it may not be mined, or nothing.
std::vector<std::string_view> closed_columns(const LimitSettings& settings, const Grid& grid,
                                             const Context& context) {
  std::vector<std::string_view> closed(grid.cell_count() / grid.counts().k);
  const auto close = [&](const Polygon& polygon, std::string_view what, bool closes_inside,
                         std::string_view reason) {
    const std::vector<bool> inside =
        columns_inside(corners_of(polygon, what, grid, context), grid, context);
    for (std::size_t column = 0; column < closed.size(); ++column) {
      if (inside[column] == closes_inside) closed[column] = reason;
    }
    return std::find(inside.begin(), inside.end(), true) != inside.end();
  };
  if (settings.lease && !close(*settings.lease, "the lease", false, "lies outside the lease")) {
    reject("the lease holds no block of the model; do they share a coordinate system?");
  }
  for (std::size_t zone = 0; zone < settings.exclusions.size(); ++zone) {
    if (close(settings.exclusions[zone], "an exclusion zone", true, "lies in an exclusion zone")) {
      continue;
    }
    log_warning(context, fmt::format("exclusion zone {} holds no block of the model", zone + 1));
  }
  return closed;
}

}  // namespace

SharedArray<Limit> pit_limits(const LimitSettings& settings, const Parts& parts,
                              const BlockModel& blocks, const Context& context) {
  if (!settings.lease && settings.exclusions.empty() && !settings.lowest_bench &&
      settings.must_mine.empty() && settings.must_leave.empty()) {
    return {};
  }
  const auto flags = [&](const std::string& name, std::string_view key) {
    if (name.empty()) return SharedArray<double>();
    return parts.greatest(parts.source().column(name, formats::Role::flag, key).numbers, 0);
  };
  const SharedArray<double> must_mine = flags(settings.must_mine, "limits.must-mine");
  const SharedArray<double> must_leave = flags(settings.must_leave, "limits.must-leave");
  const Grid& grid = blocks.grid();
  const std::vector<std::string_view> closed = closed_columns(settings, grid, context);

  ZeroedArray<Limit> limits(grid.cell_count());
  for (Cell first = 0; first < limits.size(); first += closed.size()) {
    const bool too_deep = settings.lowest_bench && grid.centroid(first).z < *settings.lowest_bench;
    for (Cell cell = first; cell < first + closed.size(); ++cell) {
      // A wall may pass through air beyond a limit.
      if (blocks.is_air(cell)) continue;
      std::string_view reason = too_deep ? "lies below the lowest bench" : closed[cell - first];
      if (!must_leave.empty() && must_leave[cell] != 0) reason = "must also be left";
      if (!reason.empty()) limits[cell] = Limit::must_leave;
      if (must_mine.empty() || must_mine[cell] == 0) continue;
      if (!reason.empty()) {
        reject("the limits conflict: {} must be mined, but {}",
               importer::describe_cell(parts.source(), cell), reason);
      }
      limits[cell] = Limit::must_mine;
    }
  }
  return std::move(limits).share();
}

}  // namespace pitcut::study
