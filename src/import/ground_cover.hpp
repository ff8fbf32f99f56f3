#pragma once

#include <cstdint>

#include "import/model_source.hpp"

namespace pitcut::importer {

/// Sets which cells of `source` are absent, filled and hollow. `present` marks the cells that have
/// rows, and is empty if all do. Without a topography, the ground is the top of
/// each column's rock. A cell is below the ground if its centroid is, or any of it where the
/// ground cuts blocks.
void cover_with_ground(ModelSource& source, ZeroedArray<std::uint8_t> present,
                       const ModelSettings& settings, const Context& context);

/// The share of a cell's height that is below the ground; 1 unless that cuts blocks.
[[nodiscard]] double share_below_ground(const ModelSource& source, Cell cell);

}  // namespace pitcut::importer
