#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "import/model_source.hpp"

namespace pitcut::importer {

/// The cell of the block with this id, or `formats::no_cell`. `ids` is the source's `id_index`.
[[nodiscard]] inline Cell cell_of_id(const ModelSource& source, const IdIndex& ids,
                                     std::int64_t id) {
  const std::optional<std::size_t> row = ids.row(id);
  return row ? source.cell_of(*row) : formats::no_cell;
}

/// Such as "block 812 (line 814, at 24300, 24800, 3600)". It searches the rows: use it for a few
/// examples, not for every cell.
[[nodiscard]] std::string describe_cell(const ModelSource& source, Cell cell);

}  // namespace pitcut::importer
