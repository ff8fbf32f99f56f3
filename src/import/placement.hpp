#pragma once

#include <span>

#include "formats/table/missing_marks.hpp"
#include "import/model_source.hpp"

namespace pitcut::importer {

/// Completes a source whose layout, position columns and row index are set: finds its grid, moves
/// the columns of `rows` into it, and applies the topography, fill and padding.
void place_rows(ModelSource& source, formats::Rows rows, std::span<const formats::ColumnUse> uses,
                const ModelSettings& settings, formats::MissingMarks& marks,
                const Context& context);

}  // namespace pitcut::importer
