#pragma once

#include <map>
#include <sstream>
#include <string>
#include <vector>

#include "harness/temp_dir.hpp"

namespace pitcut::test {

struct CsvRow {
  std::map<std::string, std::string> fields;

  /// Throws on a column that is absent, or a field that is empty.
  [[nodiscard]] double operator[](const std::string& column) const {
    return std::stod(fields.at(column));
  }
};

/// For a table in which no field is quoted.
inline std::vector<CsvRow> csv_rows(const std::filesystem::path& file) {
  std::istringstream text(read_file(file));
  std::string header;
  std::getline(text, header);
  std::vector<CsvRow> rows;
  for (std::string line; std::getline(text, line);) {
    std::istringstream names(header);
    std::istringstream fields(line);
    CsvRow& row = rows.emplace_back();
    for (std::string name; std::getline(names, name, ',');)
      std::getline(fields, row.fields[name], ',');
  }
  return rows;
}

}  // namespace pitcut::test
