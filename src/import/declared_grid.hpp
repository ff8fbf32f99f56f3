#pragma once

// Squaring what a header says of the grid with the rows and the options.

#include <pitcut/context.hpp>
#include <pitcut/read_settings.hpp>

#include "formats/table/column_names.hpp"
#include "formats/table/layout.hpp"
#include "import/positions.hpp"

namespace pitcut::importer {

/// What the header says, as it applies to the centroids in `columns`. A frame from local to world
/// coordinates is dropped if they are the world's already, and so is a claim that they are corners
/// if they are evidently centres.
[[nodiscard]] formats::DeclaredGrid declared_for(Chunks chunks, const formats::AxisColumns& columns,
                                                 const formats::Layout& layout);

/// Warns of each option that contradicts the header. With `has_centroids` an origin may be any
/// block's corner, and with `has_sides` a block size may be a multiple.
void warn_of_contradictions(const ReadSettings& settings, const formats::Layout& layout,
                            bool has_centroids, bool has_sides, const Context& context);

}  // namespace pitcut::importer
