#pragma once

// Points and lines as seen from above.

#include <algorithm>
#include <cmath>
#include <pitcut/grid.hpp>

namespace pitcut::geometry {

/// Twice the area of the triangle. It is positive if `at` lies to the left of the line.
[[nodiscard]] inline double side_of(Vec3 from, Vec3 to, Vec3 at) {
  return (to.x - from.x) * (at.y - from.y) - (to.y - from.y) * (at.x - from.x);
}

[[nodiscard]] inline double squared_distance(Vec3 a, Vec3 b) {
  return (b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y);
}

[[nodiscard]] inline double plan_distance(Vec3 a, Vec3 b) {
  return std::sqrt(squared_distance(a, b));
}

[[nodiscard]] inline Vec3 between(Vec3 from, Vec3 to, double share) {
  return {from.x + share * (to.x - from.x), from.y + share * (to.y - from.y),
          from.z + share * (to.z - from.z)};
}

[[nodiscard]] inline Vec3 nearest_on_segment(Vec3 from, Vec3 to, Vec3 at) {
  const double along = (at.x - from.x) * (to.x - from.x) + (at.y - from.y) * (to.y - from.y);
  return between(from, to,
                 std::clamp(along / std::max(squared_distance(from, to), 1e-30), 0.0, 1.0));
}

/// The rectangle that holds some points.
struct Bounds {
  void cover(Vec3 at) {
    low = {std::min(low.x, at.x), std::min(low.y, at.y), 0};
    high = {std::max(high.x, at.x), std::max(high.y, at.y), 0};
  }
  [[nodiscard]] Vec3 nearest_to(Vec3 at) const {
    return {std::clamp(at.x, low.x, high.x), std::clamp(at.y, low.y, high.y), 0};
  }

  Vec3 low{HUGE_VAL, HUGE_VAL, 0};
  Vec3 high{-HUGE_VAL, -HUGE_VAL, 0};
};

}  // namespace pitcut::geometry
