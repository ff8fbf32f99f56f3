#pragma once

#include <pitcut/context.hpp>
#include <pitcut/study_settings.hpp>
#include <string_view>
#include <vector>

namespace pitcut::study {

/// By column of the grid: whether its centre lies inside. `what` names the polygon in messages.
/// Throws `InputError` if its outline crosses itself in a way that changes the answer, and warns of
/// other crossings. A file may have several outlines. One within another could be a hole, so it is
/// refused, unless the area `is_excluded`: then it is safe to warn, and to exclude both.
[[nodiscard]] std::vector<bool> columns_inside(const Polygon& polygon, std::string_view what,
                                               const Grid& grid, const Context& context,
                                               bool is_excluded = false);

/// The closed outlines of a polygon, in the grid's local coordinates.
[[nodiscard]] std::vector<std::vector<Vec3>> outlines_of(const Polygon& polygon,
                                                         std::string_view what, const Grid& grid,
                                                         const Context& context);

}  // namespace pitcut::study
