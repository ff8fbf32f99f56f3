#include "output/table.hpp"

#include <limits>

#include "formats/csv_text.hpp"

namespace pitcut::output {

void TableRow::add(std::string name, std::optional<double> figure, Measure measure) {
  if (names_columns_) table_.columns.push_back({std::move(name), std::move(measure)});
  table_.rows.back().emplace_back(figure.value_or(std::numeric_limits<double>::quiet_NaN()));
}

void TableRow::add_text(std::string name, std::string text) {
  if (names_columns_) table_.columns.push_back({std::move(name)});
  table_.rows.back().emplace_back(std::move(text));
}

std::string csv_text(const Table& table) {
  std::string csv;
  const auto write_line = [&](const auto& fields, auto append) {
    for (const auto& field : fields) {
      append(csv, field);
      csv += ',';
    }
    csv.back() = '\n';
  };
  write_line(table.columns, [](std::string& line, const TableColumn& column) {
    formats::append_csv_text(line, column.name);
  });
  for (const std::vector<TableField>& row : table.rows) {
    write_line(row, [](std::string& line, const TableField& field) {
      if (const auto* text = std::get_if<std::string>(&field)) {
        formats::append_csv_text(line, *text);
      } else {
        formats::append_csv_number(line, std::get<double>(field));
      }
    });
  }
  return csv;
}

}  // namespace pitcut::output
