#pragma once

#include <pitcut/context.hpp>
#include <pitcut/grid.hpp>
#include <pitcut/read_settings.hpp>
#include <vector>

#include "formats/table/missing_marks.hpp"

namespace pitcut::formats {

/// The height of `settings.topography` over each column of `grid`, with i running fastest. The file
/// is a drawing, a grid or a table of points. Throws `InputError` if it does not cover the model,
/// or could mean two grounds.
[[nodiscard]] std::vector<double> read_ground(const ReadSettings& settings, const Grid& grid,
                                              MissingMarks& marks, const Context& context);

}  // namespace pitcut::formats
