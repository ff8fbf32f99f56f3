#pragma once

#include <pitcut/pit_surface.hpp>
#include <span>

namespace pitcut::test {

/// Positive for corners that run anticlockwise.
inline double area_in_plan(std::span<const Vec3> corners) {
  double twice = 0;
  for (std::size_t at = 2; at < corners.size(); ++at) {
    twice += (corners[at - 1].x - corners[0].x) * (corners[at].y - corners[0].y) -
             (corners[at - 1].y - corners[0].y) * (corners[at].x - corners[0].x);
  }
  return twice / 2;
}

/// Between a sheet and `ground(point)`, which is sampled at the middle of each triangle.
template <class Ground>
double volume_under(std::span<const Triangle> sheet, const Ground& ground) {
  double volume = 0;
  for (const Triangle& corners : sheet) {
    const auto& [a, b, c] = corners;
    const Vec3 middle{(a.x + b.x + c.x) / 3, (a.y + b.y + c.y) / 3, (a.z + b.z + c.z) / 3};
    volume += area_in_plan(corners) * (ground(middle) - middle.z);
  }
  return volume;
}

}  // namespace pitcut::test
