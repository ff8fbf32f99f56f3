#pragma once

// A table of results, as the CSV files, the workbook and the report all take it.

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "formats/atomic_file.hpp"

namespace pitcut::results {

/// How a column's numbers are shown to people. A CSV file has them in full.
struct Measure {
  /// Empty for counts, ratios, money and lengths, whose units are the model's own.
  std::string unit{};
  int decimals = 0;
};

struct TableColumn {
  std::string name;
  Measure measure{};
};

/// A figure that cannot be given is NaN.
using TableField = std::variant<double, std::string>;

struct Table {
  /// That of its file, without ".csv".
  std::string name;
  std::vector<TableColumn> columns{};
  std::vector<std::vector<TableField>> rows{};
};

/// Adds a row to a table. The first one names the columns, so a name stands beside its figure.
class TableRow {
 public:
  explicit TableRow(Table& table) : table_(table), names_columns_(table.columns.empty()) {
    table.rows.emplace_back();
  }

  void add(std::string name, std::optional<double> figure, Measure measure = {});
  void add_text(std::string name, std::string text);

 private:
  Table& table_;
  bool names_columns_;
};

void write_csv(const Table& table, formats::AtomicFile& file);

}  // namespace pitcut::results
