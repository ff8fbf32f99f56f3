#pragma once

#include <pitcut/context.hpp>
#include <pitcut/grid.hpp>
#include <vector>

#include "formats/table/missing_marks.hpp"
#include "formats/text/text_file.hpp"

namespace pitcut::formats {

// In a table of points, the columns are found by their usual names, and otherwise are the first.
// Each call returns at least one point.

/// Points in plan, whose z is 0.
[[nodiscard]] std::vector<Vec3> read_corners(TextFile& file, const Context& context);

/// Points on the ground. A missing height is NaN.
[[nodiscard]] std::vector<Vec3> read_heights(TextFile& file, MissingMarks& marks,
                                             const Context& context);

}  // namespace pitcut::formats
