#pragma once

// A table of results, as the CSV files, the workbook and the report all take it.

#include <optional>
#include <pitcut/tables.hpp>
#include <string>

namespace pitcut::output {

using Table = ResultTable;
using Measure = Table::Measure;
using TableColumn = Table::Column;
using TableField = Table::Field;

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

[[nodiscard]] std::string csv_text(const Table& table);

}  // namespace pitcut::output
