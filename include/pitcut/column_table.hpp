#pragma once

#include <cstdint>
#include <pitcut/shared_array.hpp>
#include <string>
#include <vector>

namespace pitcut {

/// A block model's columns in memory. They are read by the same rules as a file's, and messages
/// count their rows from 0.
struct ColumnTable {
  struct Column {
    std::string name;
    /// By row. NaN is a blank. In a column of labels, each is a place among the `labels`.
    SharedArray<double> numbers;
    std::vector<std::string> labels{};
  };

  /// All of one length.
  std::vector<Column> columns{};
  /// By row, or empty: 1 for a row to pass over. A row of blanks is passed over too.
  SharedArray<std::uint8_t> absent{};
};

}  // namespace pitcut
