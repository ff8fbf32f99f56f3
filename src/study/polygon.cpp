#include "study/polygon.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "formats/drawing/outlines.hpp"
#include "formats/limits.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::study {
namespace {

struct EdgeCrossing {
  double x = 0;
  /// How often the outline winds around the points from here to the next crossing.
  int winding = 0;
};

/// Where the outline crosses the line at `y`, from the left.
std::vector<EdgeCrossing> crossings_at(double y, const std::vector<Vec3>& corners) {
  std::vector<EdgeCrossing> crossings;
  Vec3 from = corners.back();
  for (const Vec3 to : corners) {
    if ((from.y > y) != (to.y > y)) {
      crossings.push_back(
          {from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y), to.y > y ? 1 : -1});
    }
    from = to;
  }
  std::sort(crossings.begin(), crossings.end(),
            [](EdgeCrossing a, EdgeCrossing b) { return a.x < b.x; });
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

std::vector<bool> columns_in_outline(const std::vector<Vec3>& corners, std::string_view what,
                                     const Grid& grid, const Context& context) {
  std::vector<bool> inside;
  std::set<int> windings;
  for (int j = 0; j < grid.counts().j; ++j) {
    throw_if_stopped(context);
    const std::vector<EdgeCrossing> crossings =
        crossings_at((j + 0.5) * grid.block_size().y, corners);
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

double plan_area(const formats::Outline& corners) {
  double twice = 0;
  for (std::size_t at = 2; at < corners.size(); ++at) {
    twice += (corners[at - 1].x - corners[0].x) * (corners[at].y - corners[0].y) -
             (corners[at - 1].y - corners[0].y) * (corners[at].x - corners[0].x);
  }
  return std::abs(twice) / 2;
}

}  // namespace

std::vector<std::vector<Vec3>> outlines_of(const Polygon& polygon, std::string_view what,
                                           const Grid& grid, const Context& context) {
  std::vector<formats::Outline> outlines{polygon.corners};
  if (!polygon.file.empty()) {
    outlines = formats::read_outlines(polygon.file, polygon.layer, context);
  }
  for (formats::Outline& corners : outlines) {
    if (corners.size() < 3 || corners.size() > formats::limit::polygon_corners) {
      reject("{} needs from 3 to {} corners, and has {}", what, formats::limit::polygon_corners,
             corners.size());
    }
    for (Vec3& corner : corners) corner = grid.to_local(corner);
  }
  return outlines;
}

std::vector<bool> columns_inside(const Polygon& polygon, std::string_view what, const Grid& grid,
                                 const Context& context, bool is_excluded) {
  const std::vector<formats::Outline> outlines = outlines_of(polygon, what, grid, context);
  std::multimap<double, const formats::Outline*, std::greater<>> largest_first;
  for (const formats::Outline& outline : outlines)
    largest_first.emplace(plan_area(outline), &outline);

  std::vector<bool> inside(grid.cell_count() / grid.counts().k);
  std::size_t nested = 0;
  double area_before = 0;
  for (const auto& [area, outline] : largest_first) {
    const auto own = columns_in_outline(*outline, what, grid, context);
    bool holds_any = false;
    bool adds_any = false;
    for (std::size_t column = 0; column < own.size(); ++column) {
      if (!own[column]) continue;
      holds_any = true;
      adds_any |= !inside[column];
      inside[column] = true;
    }
    const bool is_copy = std::abs(std::exchange(area_before, area) - area) <= 1e-9 * area;
    if (!holds_any || adds_any || is_copy) continue;
    ++nested;
    if (is_excluded) continue;
    const Vec3 corner = grid.to_world(outline->front());
    reject(
        "{}: the outline through x {:.10g}, y {:.10g} lies within another, so it is unclear which "
        "is {}; "
        "put them on different layers, and give a hole as an exclusion",
        polygon.file.string(), corner.x, corner.y, what);
  }
  if (outlines.size() > 1) {
    const std::string finding =
        fmt::format("{} has {} outlines, and {} is all that any of them holds",
                    polygon.file.string(), outlines.size(), what);
    if (nested == 0) log_note(context, finding);
    if (nested > 0) {
      log_warning(context,
                  fmt::format("{}; {} lie within others, and are no holes", finding, nested));
    }
  }
  return inside;
}

}  // namespace pitcut::study
