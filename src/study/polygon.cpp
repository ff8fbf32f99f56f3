#include "study/polygon.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "formats/limits.hpp"
#include "formats/terrain/point_table.hpp"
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
    corners = formats::read_corners(file, context);
  }
  if (corners.size() < 3 || corners.size() > formats::limit::polygon_corners) {
    reject("{} needs from 3 to {} corners, and has {}", what, formats::limit::polygon_corners,
           corners.size());
  }
  for (Vec3& corner : corners) corner = grid.to_local(corner);
  return corners;
}

struct Crossing {
  double x = 0;
  /// How often the outline winds around the points from here to the next crossing.
  int winding = 0;
};

/// Where the outline crosses the line at `y`, from the left.
std::vector<Crossing> crossings_at(double y, const std::vector<Vec3>& corners) {
  std::vector<Crossing> crossings;
  Vec3 from = corners.back();
  for (const Vec3 to : corners) {
    if ((from.y > y) != (to.y > y)) {
      crossings.push_back(
          {from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y), to.y > y ? 1 : -1});
    }
    from = to;
  }
  std::sort(crossings.begin(), crossings.end(), [](Crossing a, Crossing b) { return a.x < b.x; });
  for (std::size_t at = 1; at < crossings.size(); ++at)
    crossings[at].winding += crossings[at - 1].winding;
  return crossings;
}

/// An outline that does not cross itself winds once around all that it holds, and in one direction.
bool is_crossed(std::set<int> windings) {
  windings.erase(0);
  return windings.size() > 1 || (!windings.empty() && std::abs(*windings.begin()) > 1);
}

/// Looks along lines between the corners: all of them, unless there are thousands.
bool crosses_itself(const std::vector<Vec3>& corners, double least_width) {
  constexpr std::size_t most_steps = 4'000'000;
  std::vector<double> ys(corners.size());
  std::transform(corners.begin(), corners.end(), ys.begin(), [](Vec3 corner) { return corner.y; });
  std::sort(ys.begin(), ys.end());
  std::set<int> windings;
  for (std::size_t at = 1; at < ys.size(); at += 1 + ys.size() * ys.size() / most_steps) {
    for (const double share : {0.1, 0.9}) {
      const auto crossings = crossings_at(std::lerp(ys[at - 1], ys[at], share), corners);
      for (std::size_t next = 1; next < crossings.size(); ++next) {
        if (crossings[next].x - crossings[next - 1].x > least_width)
          windings.insert(crossings[next - 1].winding);
      }
    }
  }
  return is_crossed(std::move(windings));
}

}  // namespace

std::vector<bool> columns_inside(const Polygon& polygon, std::string_view what, const Grid& grid,
                                 const Context& context) {
  const std::vector<Vec3> corners = corners_of(polygon, what, grid, context);
  std::vector<bool> inside;
  std::set<int> windings;
  for (int j = 0; j < grid.counts().j; ++j) {
    throw_if_stopped(context);
    const std::vector<Crossing> crossings = crossings_at((j + 0.5) * grid.block_size().y, corners);
    std::size_t passed = 0;
    for (int i = 0; i < grid.counts().i; ++i) {
      const double x = (i + 0.5) * grid.block_size().x;
      const std::size_t before = passed;
      while (passed < crossings.size() && crossings[passed].x <= x) ++passed;
      if (passed != before) windings.insert(crossings[passed - 1].winding);
      inside.push_back(passed % 2 == 1);
    }
  }
  const std::string finding = fmt::format(
      "the outline of {} crosses itself; list its corners once, in order around it", what);
  if (is_crossed(std::move(windings))) reject("{}", finding);
  if (crosses_itself(corners, grid.block_size().x / 1000)) log_warning(context, finding);
  return inside;
}

std::vector<std::vector<Vec3>> outlines_of(const Polygon& polygon, std::string_view what,
                                           const Grid& grid, const Context& context) {
  return {corners_of(polygon, what, grid, context)};
}

}  // namespace pitcut::study
