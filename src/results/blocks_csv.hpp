#pragma once

// blocks.csv: the model's rows with their pit numbers.

#include <filesystem>
#include <functional>
#include <pitcut/study.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace pitcut::results {

/// A column to write after `pit`.
struct BlockColumn {
  std::string name;
  /// Appends one cell's field to `line`, escaped as it needs. Called from many threads at once.
  std::function<void(Cell cell, std::string& line)> append;
};

/// Reads the model's file again, and hands `write` the text of blocks.csv piece by piece, in order.
/// With an empty `pit_of_cell` there is no `pit` column. Throws `InputError` if the file has
/// changed since it was loaded.
void write_blocks_csv(const ModelSource& source, std::span<const PitNumber> pit_of_cell,
                      std::span<const BlockColumn> columns,
                      const std::function<void(std::string_view)>& write, const Context& context);

}  // namespace pitcut::results
