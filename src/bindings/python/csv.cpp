// Rows of text from columns of numbers, so that a data frame can be read as a file is.
#include <fmt/format.h>

#include <cmath>

#include "bindings/python/arrays.hpp"
#include "bindings/python/module.hpp"

namespace pitcut::python {
namespace {

/// With labels, which are ready to be written, each number is a label's place. NaN is a blank.
using CsvColumn = std::pair<Array<double>, std::vector<std::string>>;

void append_field(const CsvColumn& column, std::size_t row, std::string& text) {
  const auto& [numbers, labels] = column;
  const double number = view(numbers)[row];
  if (std::isnan(number)) return;
  if (labels.empty()) {
    fmt::format_to(std::back_inserter(text), "{}", number);
  } else {
    text += labels.at(static_cast<std::size_t>(number));
  }
}

/// The columns are of one length.
py::bytes csv_rows(const std::vector<CsvColumn>& columns) {
  std::string text;
  for (std::size_t row = 0; row < view(columns.at(0).first).size(); ++row) {
    for (const CsvColumn& column : columns) {
      append_field(column, row, text);
      text += ',';
    }
    text.back() = '\n';
  }
  return text;
}

}  // namespace

void define_csv(py::module_& module) { module.def("csv_rows", csv_rows); }

}  // namespace pitcut::python
