#include "study/standoff.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "support/runtime.hpp"

namespace pitcut::study {
namespace {

/// A range along one axis; at first empty.
struct AxisSpan {
  double low = std::numeric_limits<double>::infinity();
  double high = -std::numeric_limits<double>::infinity();

  void cover(double centre, double radius) {
    *this = {std::min(low, centre - radius), std::max(high, centre + radius)};
  }
};

// A block that only touches the limit is clear of it, so each is taken to be this much smaller.
constexpr double touching_share = 1e-6;

/// The blocks along an axis that overlap `span`, as the first and the one after the last.
std::pair<int, int> blocks_over(AxisSpan span, double side, int count) {
  const auto bounded = [&](double index) {
    return static_cast<int>(std::clamp<double>(index, 0, count));
  };
  return {bounded(std::ceil(span.low / side - 1 + touching_share)),
          bounded(std::floor(span.high / side - touching_share) + 1)};
}

// All within the standoff of an edge is the union of a disc about each of its points. Within a row,
// a disc reaches farthest either at the edge's ends, or where the rim of that union crosses the
// row's side.
AxisSpan reach_in_row(Vec3 from, Vec3 to, double standoff, AxisSpan row) {
  AxisSpan reach;
  const auto add_disc = [&](double x, double y) {
    const double gap = std::max({row.low - y, y - row.high, 0.0});
    if (gap <= standoff) reach.cover(x, std::sqrt((standoff - gap) * (standoff + gap)));
  };
  add_disc(from.x, from.y);
  add_disc(to.x, to.y);
  if (from.y == to.y) return reach;
  const double outward = standoff / std::hypot(to.x - from.x, to.y - from.y);
  for (const double side : {row.low, row.high}) {
    for (const double hand : {-outward, outward}) {
      const double along = (side - hand * (to.x - from.x) - from.y) / (to.y - from.y);
      if (along < 0 || along > 1) continue;
      reach.cover(std::lerp(from.x, to.x, along) - hand * (to.y - from.y), 0);
    }
  }
  return reach;
}

}  // namespace

std::vector<bool> columns_near(const std::vector<std::vector<Vec3>>& outlines, double standoff,
                               const Grid& grid, const Context& context) {
  const Vec3 size = grid.block_size();
  std::vector<bool> is_near(grid.cell_count() / grid.counts().k);
  const auto mark_along = [&](Vec3 from, Vec3 to) {
    AxisSpan north;
    north.cover(from.y, standoff);
    north.cover(to.y, standoff);
    for (auto [j, end_j] = blocks_over(north, size.y, grid.counts().j); j < end_j; ++j) {
      const AxisSpan row{(j + touching_share) * size.y, (j + 1 - touching_share) * size.y};
      const auto [i, end_i] =
          blocks_over(reach_in_row(from, to, standoff, row), size.x, grid.counts().i);
      if (i < end_i) std::fill_n(is_near.begin() + grid.cell({i, j, 0}), end_i - i, true);
    }
  };
  for (const std::vector<Vec3>& corners : outlines) {
    for (std::size_t n = 0; n < corners.size(); ++n) {
      throw_if_stopped(context);
      mark_along(corners[n], corners[(n + 1) % corners.size()]);
    }
  }
  return is_near;
}

}  // namespace pitcut::study
