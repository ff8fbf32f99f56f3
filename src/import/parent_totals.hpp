#pragma once

// A package that splits a block copies its fields to each sub-block. That is right for a grade, but
// it multiplies a total, such as money or tonnes.

#include <optional>
#include <pitcut/read_settings.hpp>
#include <span>

#include "import/model_source.hpp"

namespace pitcut::importer {

/// Leaves each row of a model with sub-blocks its own share of the `money` columns, and of the
/// tonnes. Without `value_of`, throws `InputError` if the rows seem to repeat their parents'
/// totals.
void share_out_parent_totals(ModelSource& source, std::span<const formats::ColumnUse> money,
                             std::optional<ValueOf> value_of);

}  // namespace pitcut::importer
