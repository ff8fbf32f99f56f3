#pragma once

// Checks the grid that a header declares against the rows and the options.

#include <pitcut/context.hpp>
#include <pitcut/read_settings.hpp>

#include "formats/table/column_names.hpp"
#include "formats/table/layout.hpp"
#include "import/positions.hpp"

namespace pitcut::importer {

/// What the header says, as it applies to the centroids in `columns`. The header's local frame is
/// dropped if those are world coordinates already. Its claim that rows give corners is dropped if
/// they evidently give centres.
[[nodiscard]] formats::DeclaredGrid declared_for(Chunks chunks, const formats::AxisColumns& columns,
                                                 const formats::Layout& layout);

/// Warns of each option that contradicts the header. With `has_centroids` an origin may be any
/// block's corner, and with `has_sides` a block size may be a multiple.
void warn_of_contradictions(const ReadSettings& settings, const formats::Layout& layout,
                            bool has_centroids, bool has_sides, const Context& context);

}  // namespace pitcut::importer
