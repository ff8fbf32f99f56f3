#pragma once

#include <pitcut/context.hpp>
#include <pitcut/grid.hpp>
#include <vector>

namespace pitcut::study {

/// By column of the grid: whether any point of it is nearer than `standoff` to one of the closed
/// outlines, or one passes through it. Their corners are in the grid's local coordinates.
[[nodiscard]] std::vector<bool> columns_near(const std::vector<std::vector<Vec3>>& outlines,
                                             double standoff, const Grid& grid,
                                             const Context& context);

}  // namespace pitcut::study
