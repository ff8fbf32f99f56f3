#pragma once

#include <memory>
#include <pitcut/column_table.hpp>

#include "formats/table/layout.hpp"

namespace pitcut::importer {

/// A layout whose `formats::reopen` spells out the table's rows as they are read, as is done for a
/// workbook's sheet. So one reader, with one set of rules, serves files and memory. Throws
/// `InputError` if the columns do not fit together.
[[nodiscard]] formats::Layout layout_of(const std::shared_ptr<const ColumnTable>& table);

}  // namespace pitcut::importer
