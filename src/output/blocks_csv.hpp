#pragma once

// blocks.csv: the model's rows with their pit numbers.

#include <filesystem>
#include <functional>
#include <optional>
#include <pitcut/study.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace pitcut::output {

/// A column to write after `pit`. Either function appends one field to `line`, escaped as it needs,
/// and is called from many threads at once.
struct BlockColumn {
  std::string name;
  std::function<void(Cell cell, std::string& line)> append{};
  /// In place of `append`, where the rows of one cell can differ. A filled cell has no row.
  std::function<void(Cell cell, std::optional<std::size_t> row, std::string& line)> append_row{};
  /// Decides which column is renamed if the input has one of this name. If true, this one gets the
  /// suffix `_out`, and comes last. If false, the input's gets `_in`.
  bool gives_way = false;
  /// The field of a row that was dropped.
  std::string off_grid{};
};

/// Reads the model's file again, and hands `write` the text of blocks.csv piece by piece, in order.
/// With an empty `pit_of_cell` there is no `pit` column. Throws `InputError` if the file has
/// changed since it was loaded.
void write_blocks_csv(const ModelSource& source, std::span<const PitNumber> pit_of_cell,
                      std::span<const BlockColumn> columns,
                      const std::function<void(std::string_view)>& write, const Context& context);

}  // namespace pitcut::output
