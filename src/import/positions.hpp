#pragma once

// Surveys of the rows' positions along one axis.

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "formats/table/row_columns.hpp"
#include "import/lattice.hpp"

namespace pitcut::importer {

using Chunks = std::span<const formats::PositionChunk>;

inline std::array<double, 3> components(Vec3 vector) { return {vector.x, vector.y, vector.z}; }

/// The centres on one axis in order, or only those of blocks whose side there is `side`.
[[nodiscard]] std::vector<Level> levels_of(Chunks chunks, int axis,
                                           std::optional<double> side = {});

/// These three require that the rows have sides.
[[nodiscard]] double largest_side(Chunks chunks, int axis);
[[nodiscard]] double smallest_side(Chunks chunks, int axis);
[[nodiscard]] double lowest_edge(Chunks chunks, int axis);

/// The least gap between two positions; 0 if there is only one.
[[nodiscard]] double least_gap(Chunks chunks, int axis);

/// The least position on an axis whose positions count up in ones, as indices do, or are all one
/// whole number. Nothing for any other axis.
[[nodiscard]] std::optional<double> first_count(Chunks chunks, int axis);

}  // namespace pitcut::importer
