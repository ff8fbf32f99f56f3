#include "study/cell_parts.hpp"

#include <algorithm>
#include <numeric>

namespace pitcut::study {

CellParts::CellParts(const Parts& parts)
    : cell_count_(parts.grid().cell_count()),
      tonnes_(parts.part_tonnes()),
      fill_(parts.source().fill) {
  if (!fill_.empty()) {
    fill_tonnes_ =
        tabulate<double>(cell_count_, [&](std::size_t cell) { return parts.fill_tonnes(cell); });
  }
  if (!parts.source().has_sub_blocks()) return;

  // A counting sort. Each cell's end is moved down to its start as the rows are dealt, last first.
  ZeroedArray<std::size_t> first(cell_count_ + 1);
  for (std::size_t row = 0; row < parts.count(); ++row) {
    if (const Cell cell = parts.cell(row); cell != formats::no_cell) ++first[cell];
  }
  std::partial_sum(first.begin(), first.end(), first.begin());
  ZeroedArray<std::size_t> rows(first[cell_count_]);
  for (std::size_t row = parts.count(); row-- > 0;) {
    if (const Cell cell = parts.cell(row); cell != formats::no_cell) rows[--first[cell]] = row;
  }
  first_ = std::move(first).share();
  rows_ = std::move(rows).share();
}

CellParts::CellParts(const BlockModel& blocks)
    : cell_count_(blocks.grid().cell_count()), tonnes_(blocks.tonnes()) {}

std::optional<RockPart> CellParts::find(Cell cell, std::size_t file_row) const {
  if (has_sub_blocks() && file_row != RockPart::no_row) {
    const bool is_rock = std::binary_search(rows_.begin() + first_[cell],
                                            rows_.begin() + first_[cell + 1], file_row);
    return is_rock ? std::optional(row(cell, file_row)) : std::nullopt;
  }
  std::optional<RockPart> found;
  for_each(cell, [&](const RockPart& part) {
    if (!found || has_sub_blocks()) found = part;
  });
  return found;
}

}  // namespace pitcut::study
