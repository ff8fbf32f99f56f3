#include "formats/terrain/delaunay.hpp"

#include <algorithm>
#include <boost/polygon/voronoi_builder.hpp>
#include <boost/polygon/voronoi_diagram.hpp>
#include <cmath>

namespace pitcut::formats {

void triangulate(std::span<const Vec3> points, const std::function<void(const Triangle&)>& visit) {
  if (points.size() < 3) return;
  // The builder is exact for whole numbers. A power of two keeps a regular lattice regular.
  const Vec3 centre = points.front();
  double reach = 1;
  for (const Vec3 at : points) {
    reach = std::max({reach, std::abs(at.x - centre.x), std::abs(at.y - centre.y)});
  }
  const double scale = std::ldexp(1.0, 29 - std::ilogb(reach));
  boost::polygon::default_voronoi_builder builder;
  for (const Vec3 at : points) {
    builder.insert_point(static_cast<int>(std::lround((at.x - centre.x) * scale)),
                         static_cast<int>(std::lround((at.y - centre.y) * scale)));
  }
  boost::polygon::voronoi_diagram<double> diagram;
  builder.construct(&diagram);

  // The points whose cells meet at a Voronoi vertex lie on an empty circle.
  for (const auto& vertex : diagram.vertices()) {
    const auto point_of = [&](const auto* edge) { return points[edge->cell()->source_index()]; };
    const auto* const first = vertex.incident_edge();
    for (const auto* edge = first->rot_next(); edge->rot_next() != first; edge = edge->rot_next()) {
      visit({point_of(first), point_of(edge), point_of(edge->rot_next())});
    }
  }
}

}  // namespace pitcut::formats
