#pragma once

#include "formats/drawing/drawing.hpp"
#include "formats/table/missing_marks.hpp"

namespace pitcut::formats {

/// Whether all its points have one height, as a contour's do.
[[nodiscard]] bool is_level(const Drawing& drawing, const Shape& shape);

/// Leaves the shapes that are ground: only triangles, or else only lines and points. A missing
/// height becomes NaN. Unless the user has `chosen` its layers, throws `InputError` if they could
/// be different things.
void keep_ground_shapes(Drawing& drawing, bool chosen, MissingMarks& marks, const Context& context);

}  // namespace pitcut::formats
