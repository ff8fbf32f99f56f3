#pragma once

// Curves as short lines, in world coordinates. An arc gets a point at least every degree, so it
// strays by under 1/25,000 of its radius. Each call throws `BadLine`.

#include <span>
#include <vector>

#include "formats/drawing/dxf_entity.hpp"

namespace pitcut::formats {

struct BulgedCorner {
  Vec3 at{};
  /// Of the arc to the next corner: the tangent of a quarter of its angle, anticlockwise.
  double bulge = 0;
};

[[nodiscard]] std::vector<Vec3> polyline_points(std::span<const BulgedCorner> corners, bool closed,
                                                const DxfFrame& frame);

/// For an ARC, a CIRCLE or an ELLIPSE. A whole one ends where it starts.
[[nodiscard]] std::vector<Vec3> conic_points(const DxfEntity& entity);

/// From its control points, or else from the points that it passes through.
[[nodiscard]] std::vector<Vec3> spline_points(const DxfEntity& entity);

}  // namespace pitcut::formats
