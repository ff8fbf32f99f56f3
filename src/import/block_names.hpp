#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "import/model_source.hpp"

namespace pitcut::importer {

/// An id is the `id` column, or else the row's number from 0. Nothing for one that no block has.
/// Throws `InputError` if the model's ids are not whole numbers, or repeat.
[[nodiscard]] std::optional<Cell> cell_of_id(const ModelSource& source, std::int64_t id);

/// Such as "block 812 (line 814, at 24300, 24800, 3600)". It searches the rows: use it for a few
/// examples, not for every cell.
[[nodiscard]] std::string describe_cell(const ModelSource& source, Cell cell);

}  // namespace pitcut::importer
