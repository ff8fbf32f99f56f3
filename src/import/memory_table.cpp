#include "import/memory_table.hpp"

#include <fmt/compile.h>

#include <array>
#include <cmath>
#include <string>

#include "formats/limits.hpp"
#include "support/reject.hpp"

namespace pitcut::importer {
namespace {

void require_sound(const ColumnTable::Column& column, std::size_t rows) {
  const std::string name = formats::in_quotes(column.name);
  if (column.numbers.size() != rows) {
    reject("column {} has {} rows, and the first has {}", name, column.numbers.size(), rows);
  }
  for (const std::string& label : column.labels) {
    if (label.find_first_of("\r\n") == std::string::npos) continue;
    reject("column {} holds a line break, in {}", name, formats::in_quotes(label));
  }
  for (std::size_t row = 0; row < rows && !column.labels.empty(); ++row) {
    const double place = column.numbers[row];
    if (!(place < 0 || place >= static_cast<double>(column.labels.size()))) continue;
    reject("{}: column {} has no label {}", Location{"", row}, name, place);
  }
}

/// Gives one line for each row. A row that is passed over is an empty line, so that a line's number
/// is always its row's.
class TableLines {
 public:
  explicit TableLines(std::shared_ptr<const ColumnTable> table) : table_(std::move(table)) {}

  std::size_t operator()(char* out, std::size_t count) {
    for (; text_.size() < count && row_ < table_->columns.front().numbers.size(); ++row_) {
      if (table_->absent.empty() || table_->absent[row_] == 0) append_fields();
      text_ += '\n';
    }
    const std::size_t given = text_.copy(out, count);
    text_.erase(0, given);
    return given;
  }

 private:
  void append_fields() {
    const std::size_t start = text_.size();
    for (const ColumnTable::Column& column : table_->columns) {
      const double number = column.numbers[row_];
      if (!std::isnan(number) && column.labels.empty()) {
        std::array<char, 32> digits{};
        text_.append(digits.data(), fmt::format_to(digits.data(), FMT_COMPILE("{}"), number));
      } else if (!std::isnan(number)) {
        append_label(column.labels[static_cast<std::size_t>(number)]);
      }
      text_ += ',';
    }
    const bool is_blank = text_.size() == start + table_->columns.size();
    text_.resize(is_blank ? start : text_.size() - 1);
  }

  void append_label(std::string_view label) {
    text_ += '"';
    for (const char c : label) text_.append(c == '"' ? 2 : 1, c);
    text_ += '"';
  }

  std::shared_ptr<const ColumnTable> table_;
  std::size_t row_ = 0;
  std::string text_;
};

}  // namespace

formats::Layout layout_of(const std::shared_ptr<const ColumnTable>& table) {
  const std::size_t width = table->columns.size();
  if (width == 0 || width > formats::limit::columns) {
    reject("a table needs from 1 to {} columns, not {}", formats::limit::columns, width);
  }
  const std::size_t rows = table->columns.front().numbers.size();
  if (!table->absent.empty() && table->absent.size() != rows) {
    reject("the table has {} rows, but marks {} as absent or not", rows, table->absent.size());
  }
  formats::Layout layout{.format = "columns in memory",
                         .separator = formats::Separator(','),
                         .notation = {'.', true},
                         .width = width,
                         .remake = [table] { return formats::TextFile(TableLines(table)); }};
  for (const ColumnTable::Column& column : table->columns) {
    require_sound(column, rows);
    layout.names.push_back(column.name);
    layout.first_row_numbers.push_back(column.labels.empty());
  }
  return layout;
}

}  // namespace pitcut::importer
