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

/// By axis: the side that a block must have to be counted, if any.
using SideFilter = std::array<std::optional<double>, 3>;

/// The centres on one axis, in order.
[[nodiscard]] std::vector<Level> levels_of(Chunks chunks, int axis, const SideFilter& only = {});

struct SideRange {
  double smallest = 0;
  double largest = 0;
};

/// These two require that the rows have sides.
[[nodiscard]] SideRange side_range(Chunks chunks, int axis);
[[nodiscard]] double lowest_edge(Chunks chunks, int axis);

/// The least gap between two positions; 0 if there is only one.
[[nodiscard]] double least_gap(Chunks chunks, int axis);

/// The least position on an axis whose positions count up in ones, as indices do, or are all one
/// whole number. Nothing for any other axis.
[[nodiscard]] std::optional<double> first_count(Chunks chunks, int axis);

}  // namespace pitcut::importer
