#pragma once

#include <cstddef>
#include <optional>
#include <pitcut/context.hpp>
#include <span>
#include <string>
#include <vector>

#include "formats/table/field_rules.hpp"
#include "formats/table/layout.hpp"
#include "formats/table/numbering.hpp"
#include "formats/table/row_columns.hpp"

namespace pitcut::formats {

/// What is remembered of a table's rows once their numbers have moved on.
struct RowIndex {
  std::size_t count = 0;
  /// By chunk, with the count at the end.
  std::vector<std::size_t> chunk_starts{0};
  Numbering lines{};
  Numbering ids{};
  /// The first whose id is no whole number. `ids` is then of no use.
  std::optional<std::size_t> row_with_bad_id{};

  [[nodiscard]] std::size_t line(std::size_t row) const {
    return static_cast<std::size_t>(lines.at(row));
  }
};

struct Rows {
  struct Column {
    RowColumn numbers;
    /// As `label_key` gives them.
    std::vector<std::string> labels{};
  };

  RowIndex index{};
  /// From the uses that are centroids or indices, and sides: three each, in the order x, y, z.
  std::vector<PositionChunk> positions{};
  /// By use; empty for positions and ids.
  std::vector<Column> columns{};
};

/// Reads the rows of `file`, which `read_layout` has just been given, and settles the layout's
/// decimal mark. Where `expected` is not 0, any other number of rows is refused; `expecter` says
/// who expects them. Runs in the caller's arena.
[[nodiscard]] Rows read_rows(TextFile& file, Layout& layout, std::span<const ColumnUse> uses,
                             const ReadSettings& settings, const Context& context,
                             std::size_t expected = 0, std::string_view expecter = {});

/// Throws `InputError` for a row that gives the block of an earlier one.
[[noreturn]] void refuse_repeat(const Layout& layout, const RowIndex& index, std::size_t first_row,
                                std::size_t row);

}  // namespace pitcut::formats
