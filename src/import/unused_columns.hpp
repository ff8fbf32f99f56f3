#pragma once

// Columns that no setting names, though they may hold the slopes or the true elevation.

#include <pitcut/read_settings.hpp>
#include <span>
#include <vector>

#include "import/model_source.hpp"

namespace pitcut::importer {

/// Adds a `Role::glance` for each column that has such a name, and is not among the `uses`.
void glance_at_unused_columns(const ModelSource& source, const ReadSettings& settings,
                              std::vector<formats::ColumnUse>& uses);

/// Sets `unused_slopes` and `other_elevation` by what those columns hold. Throws `InputError` for a
/// second elevation that would give the blocks another height.
void judge_unused_columns(ModelSource& source, formats::Rows& rows,
                          std::span<const formats::ColumnUse> uses);

/// Asks which of two columns is the elevation.
[[nodiscard]] Message which_elevation(const ModelSource& source, std::size_t other_column);

}  // namespace pitcut::importer
