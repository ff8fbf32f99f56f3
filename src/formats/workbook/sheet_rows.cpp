#include "formats/workbook/sheet_rows.hpp"

#include <fmt/compile.h>

#include <algorithm>
#include <utility>

#include "formats/limits.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/numbers.hpp"
#include "formats/text/text_file.hpp"
#include "support/reject.hpp"
#include "support/text.hpp"

namespace pitcut::formats {
namespace {

/// 7 for B7.
double row_of_cell(std::string_view cell) {
  cell.remove_prefix(std::find_if(cell.begin(), cell.end(), is_digit) - cell.begin());
  return read_number(cell).value_or(0);
}

/// 2 for B7, and 0 if there is no letter.
std::size_t column_of_cell(std::string_view cell) {
  std::size_t column = 0;
  for (const char letter : cell.substr(0, 4)) {
    if (letter < 'A' || letter > 'Z') break;
    column = 26 * column + (letter - 'A' + 1);
  }
  return column;
}

void require_row_within_limit(double row, const Archive& archive) {
  if (row <= limit::sheet_rows) return;
  reject("{} has a sheet of more than the limit of {} rows", archive.path().string(),
         limit::sheet_rows);
}

}  // namespace

SheetRows::SheetRows(Workbook& book, const Sheet& sheet, char mark)
    : book_(book),
      mark_(mark),
      text_(book.archive),
      part_(book.archive, sheet.part,
            {[this](auto element, auto attributes) { start(element, attributes); },
             [this](auto element) { end(element); }, [this](auto piece) { text_.add(piece); }}) {}

std::optional<SheetRow> SheetRows::next() {
  while (ready_.empty() && part_.advance()) continue;
  if (ready_.empty()) return std::nullopt;
  SheetRow row = std::move(ready_.front());
  ready_.pop_front();
  return row;
}

// This and `end` run for every element. Inlined, a comparison with a name is one of a byte or two.
[[gnu::flatten]] void SheetRows::start(std::string_view element, XmlAttributes attributes) {
  is_in_rows_ |= element == "sheetData";
  if (!is_in_rows_) {
    const std::string_view range = attributes["ref"];
    if (element == "mergeCell") add_merger(range);
    if (element == "dimension") {
      require_row_within_limit(row_of_cell(range.substr(range.find(':') + 1)), book_.archive);
    }
    return;
  }
  text_.start(element);
  if (element == "c") start_cell(attributes);
  if (element == "row") {
    start_row(attributes["r"]);
    look_.hidden_rows += static_cast<int>(attributes.is_true("hidden"));
  }
  has_formula_ |= element == "f";
}

[[gnu::flatten]] void SheetRows::end(std::string_view element) {
  is_in_rows_ &= element != "sheetData";
  if (!is_in_rows_) return;
  text_.end(element);
  if (element == "v") saved_value_ = text_.take();
  if (element == "is") inline_string_ = text_.take();
  if (element == "c") {
    if (column_ == 0) book_.archive.refuse_damage("its cells are out of order");
    SheetCell cell = finished_cell();
    if ((row_bytes_ += cell.text.size()) > limit::line_bytes) {
      reject_line(book_.archive.path(), row_.number,
                  fmt::format("the row is longer than the limit of {} bytes", limit::line_bytes));
    }
    if (cell.text.empty()) return;
    if (row_.number == 0 || (!row_.cells.empty() && row_.cells.back().column >= column_ - 1)) {
      book_.archive.refuse_damage("its cells are out of order");
    }
    cell.column = column_ - 1;
    row_.cells.push_back(std::move(cell));
  } else if (element == "row" && !row_.cells.empty()) {
    ready_.push_back({row_.number, std::exchange(row_.cells, {})});
    row_.cells.reserve(ready_.back().cells.size());
  }
}

void SheetRows::add_merger(std::string_view range) {
  const std::vector<std::string_view> corners = split(range, ':');
  if (corners.size() != 2) return;
  const double first = row_of_cell(corners[0]);
  const double last = row_of_cell(corners[1]);
  if (last == first) return;
  look_.mergers.push_back({std::string(range), column_of_cell(corners[0]) - 1,
                           column_of_cell(corners[1]) - 1, first, last});
}

void SheetRows::start_row(std::string_view reference) {
  const double next = static_cast<double>(row_.number) + 1;
  const double number = read_number(reference).value_or(next);
  require_row_within_limit(number, book_.archive);
  if (number < next) book_.archive.refuse_damage("its rows are out of order");
  row_.number = static_cast<std::size_t>(number);
  row_bytes_ = column_ = 0;
}

void SheetRows::start_cell(XmlAttributes attributes) {
  const std::size_t column = column_of_cell(attributes["r"]);
  column_ = column == 0 ? column_ + 1 : column;
  if (column_ > limit::sheet_columns) {
    reject("{} has a sheet of more than the limit of {} columns", book_.archive.path().string(),
           limit::sheet_columns);
  }
  type_ = attributes["t"];
  const double style = read_number(attributes["s"]).value_or(0);
  const bool is_styled = style >= 0 && style < static_cast<double>(book_.styles.size());
  shown_ = is_styled ? book_.styles[static_cast<std::size_t>(style)] : Shown::number;
  has_formula_ = false;
  saved_value_.clear();
  inline_string_.clear();
}

SheetCell SheetRows::finished_cell() {
  // Some programs write a cell both ways. Its type says which counts.
  const std::string_view type = type_;
  const bool is_inline = saved_value_.empty() || (type == "inlineStr" && !inline_string_.empty());
  const std::string_view value = trim(is_inline ? inline_string_ : saved_value_);
  if (has_formula_ && type != "str" && value.empty()) {
    return {.text = std::string(uncalculated), .is_figure = true};
  }
  if (value.empty()) return {.text = {}};
  if (type == "e") return {.text = std::string(value), .is_figure = true, .is_error = true};
  if (type == "b") return {.text = value == "0" || value == "false" ? "FALSE" : "TRUE"};
  const bool is_number = type.empty() || type == "n";
  if (is_number) {
    if (const std::optional<double> number = read_number(value)) {
      count_number(*number);
      return number_cell(*number);
    }
  }
  const std::string_view text =
      type == "s" ? trim(book_.shared_string(read_number(value).value_or(-1))) : value;
  return {.text = std::string(text), .is_figure = is_number || looks_like_number(text)};
}

void SheetRows::count_number(double number) {
  if (look_.columns.size() < column_) look_.columns.resize(column_);
  SheetLook::Column& column = look_.columns[column_ - 1];
  ++column.numbers;
  if (has_formula_) ++(number == 0 ? column.zero_results : column.other_results);
}

SheetCell SheetRows::number_cell(double number) const {
  if (shown_ == Shown::date) {
    std::string date = date_text(number, book_.counts_from_1904);
    if (!date.empty()) return {.text = std::move(date)};
  }
  if (mark_ == no_mark) return {.text = "0", .is_figure = true};
  std::string text = shown_ == Shown::percentage ? fmt::format("{:.15g}%", 100 * number)
                                                 : fmt::format(FMT_COMPILE("{}"), number);
  std::replace(text.begin(), text.end(), '.', mark_);
  return {.text = std::move(text), .is_figure = true};
}

}  // namespace pitcut::formats
