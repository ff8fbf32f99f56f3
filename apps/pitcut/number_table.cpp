#include "number_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace pitcut::cli {
namespace {

int decimals_for(const std::vector<NumberTable::Number>& numbers, int digits) {
  constexpr int most = 9;
  double largest = 0;
  for (const auto& number : numbers) largest = std::max(largest, std::abs(number.value_or(0)));
  int decimals = 0;
  for (double scale = 1; decimals < most && largest * scale < std::pow(10, digits - 1);
       scale *= 10) {
    const auto is_whole = [&](NumberTable::Number number) {
      const double scaled = number.value_or(0) * scale;
      return std::abs(scaled - std::round(scaled)) <= 1e-13 * std::abs(scaled);
    };
    if (std::all_of(numbers.begin(), numbers.end(), is_whole)) break;
    ++decimals;
  }
  return decimals;
}

}  // namespace

std::string with_thousands(double number, int decimals) {
  std::string text = fmt::format("{:.{}f}", std::abs(number), decimals);
  for (std::size_t end = std::min(text.find('.'), text.size()); end > 3; end -= 3) {
    text.insert(end - 3, 1, ',');
  }
  const bool shows_zero = text.find_first_not_of("0.") == std::string::npos;
  return number < 0 && !shows_zero ? '-' + text : text;
}

void NumberTable::add(std::string_view heading, Number number, int digits) {
  auto column = std::find_if(columns_.begin(), columns_.end(),
                             [&](const Column& other) { return other.heading == heading; });
  if (column == columns_.end())
    column = columns_.insert(column, {std::string(heading), digits, {}});
  column->numbers.push_back(number);
}

std::string NumberTable::text() const {
  std::vector<std::string> lines;
  for (const Column& column : columns_) {
    const auto& numbers = column.numbers;
    if (std::none_of(numbers.begin(), numbers.end(), [](Number n) { return n.has_value(); })) {
      continue;
    }
    const int decimals = decimals_for(numbers, column.digits);
    std::vector<std::string> fields{column.heading};
    std::size_t width = column.heading.size();
    for (const Number& number : numbers) {
      fields.push_back(number ? with_thousands(*number, decimals) : "-");
      width = std::max(width, fields.back().size());
    }
    if (!lines.empty()) width += 2;
    lines.resize(fields.size());
    for (std::size_t row = 0; row < fields.size(); ++row) {
      lines[row].append(width - fields[row].size(), ' ').append(fields[row]);
    }
  }
  std::string text;
  for (const std::string& line : lines) text.append(line).append("\n");
  return text;
}

std::string section(std::string_view title, const NumberTable& table) {
  const std::string rows = table.text();
  return rows.empty() ? "" : fmt::format("\n{}\n{}", title, rows);
}

std::string with_labels(const std::vector<std::string>& labels, const NumberTable& table) {
  const std::size_t width = std::ranges::max(labels, {}, &std::string::size).size();
  const std::string rows = table.text();
  std::string text;
  std::size_t start = 0;
  for (const std::string& label : labels) {
    const std::size_t end = rows.find('\n', start) + 1;
    text += fmt::format("{:{}}  {}", label, width, rows.substr(start, end - start));
    start = end;
  }
  return text;
}

std::string grade_heading(const Metal& metal) {
  return metal.name + " " + (metal.grade_unit.empty() ? "grade" : metal.grade_unit);
}

}  // namespace pitcut::cli
