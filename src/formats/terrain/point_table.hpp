#pragma once

#include <pitcut/context.hpp>
#include <pitcut/grid.hpp>
#include <vector>

#include "formats/text/text_file.hpp"

namespace pitcut::formats {

/// The rows of a table of points with 2 or 3 `axes`; at least one. The columns are found by their
/// usual names, and otherwise are the first.
[[nodiscard]] std::vector<Vec3> read_points(TextFile& file, std::size_t axes,
                                            const Context& context);

}  // namespace pitcut::formats
