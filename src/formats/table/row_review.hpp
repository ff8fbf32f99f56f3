#pragma once

// Judges a table whose rows have all been parsed. Where it could mean two things, and the choice
// matters, these throw `InputError`.

#include <pitcut/context.hpp>
#include <pitcut/read_settings.hpp>
#include <span>

#include "formats/table/rows.hpp"

namespace pitcut::formats {

/// What to say of a workbook's column whose formulas have no results.
[[nodiscard]] Message uncalculated_formulas(const Layout& layout, ColumnUse use);

/// For a workbook that was saved with 0 in place of its formulas' results.
void refuse_uncalculated(const TextFile& file, const Layout& layout,
                         std::span<const ColumnUse> uses);

/// That too, and missing numbers, numbers that look like markers, lines that look like rows, and
/// merged cells.
void review_rows(Rows& rows, const TextFile& file, const Layout& layout,
                 std::span<const ColumnUse> uses, const ReadSettings& settings,
                 const Context& context);

}  // namespace pitcut::formats
