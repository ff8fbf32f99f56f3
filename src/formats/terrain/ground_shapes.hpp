#pragma once

#include "formats/drawing/drawing.hpp"
#include "geometry/terrain.hpp"

namespace pitcut::formats {

/// Leaves the shapes that are ground, and their points: only triangles, or else only lines and
/// points. Unless the user has `chosen` its layers, throws `InputError` if they could be different
/// things.
void keep_ground_shapes(Drawing& drawing, bool chosen, const Context& context);

/// The pieces of its lines that have heights. A Surpac string that is no contour may be spot
/// heights in any order, so nothing joins those.
[[nodiscard]] std::vector<geometry::Segment> breaklines_of(const Drawing& drawing);

}  // namespace pitcut::formats
