#pragma once

#include <functional>
#include <pitcut/pit_surface.hpp>
#include <span>

namespace pitcut::formats {

/// Hands `visit` each triangle of the points' Delaunay triangulation in plan. Of points at one
/// place, one counts. Points on one line have no triangle.
void triangulate(std::span<const Vec3> points, const std::function<void(const Triangle&)>& visit);

}  // namespace pitcut::formats
