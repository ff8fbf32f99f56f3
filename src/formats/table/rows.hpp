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
#include "formats/table/row_findings.hpp"

namespace pitcut::formats {

/// What is remembered of a table's rows once their numbers have moved on.
struct RowIndex {
  std::size_t count = 0;
  /// The file's rows that come before the first, and belong to other realisations. `chunk_starts`
  /// and `lines` count those too.
  std::size_t rows_before = 0;
  /// By chunk, with the file's count at the end.
  std::vector<std::size_t> chunk_starts{0};
  Numbering lines{};
  Numbering ids{};
  /// The first whose id is no whole number. `ids` is then of no use.
  std::optional<std::size_t> row_with_bad_id{};

  [[nodiscard]] std::size_t line(std::size_t row) const {
    return static_cast<std::size_t>(lines.at(rows_before + row));
  }
};

struct Rows {
  struct Column {
    RowColumn numbers;
    /// Each as it was first typed. No two are `comparable`.
    std::vector<std::string> labels{};
    ColumnFindings findings{};
  };

  RowIndex index{};
  /// From the uses that are centroids or indices, and sides: three each, in the order x, y, z.
  std::vector<PositionChunk> positions{};
  /// By use; empty for positions and ids.
  std::vector<Column> columns{};
  /// Comments that have the fields of a row, by line.
  Tally commented_out{};
};

/// The rows of one grid, and who expects that many. Any number will do where `count` is 0.
struct ExpectedRows {
  std::size_t count = 0;
  Message by{};
  /// Whether the file may hold several grids, one after another, and which to keep, from 1.
  bool may_repeat = false;
  std::optional<int> realisation{};
};

/// Reads the rows of `file`, which `read_layout` has just been given, and settles the layout's
/// decimal mark. Runs in the caller's arena.
[[nodiscard]] Rows read_rows(TextFile& file, Layout& layout, std::span<const ColumnUse> uses,
                             const ReadSettings& settings, const Context& context,
                             const ExpectedRows& expected = {});

/// Throws `InputError` for a row that gives the block of an earlier one.
[[noreturn]] void refuse_repeat(const Layout& layout, const RowIndex& index, std::size_t first_row,
                                std::size_t row);

}  // namespace pitcut::formats
