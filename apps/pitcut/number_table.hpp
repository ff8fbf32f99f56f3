#pragma once

#include <optional>
#include <pitcut/analysis.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace pitcut::cli {

/// Such as "1,234,567.89".
[[nodiscard]] std::string with_thousands(double number, int decimals = 0);

/// Right-aligned columns of numbers, for a person to read.
class NumberTable {
 public:
  using Number = std::optional<double>;

  /// Adds the next number of the column called `heading`. A column takes the fewest decimals that
  /// show it exactly, or else to `digits` significant digits. One with no number at all is left
  /// out.
  void add(std::string_view heading, Number number, int digits = 7);

  [[nodiscard]] std::string text() const;

 private:
  struct Column {
    std::string heading;
    int digits;
    std::vector<Number> numbers;
  };

  std::vector<Column> columns_;
};

/// The table under a blank line and a title; nothing if it is empty.
[[nodiscard]] std::string section(std::string_view title, const NumberTable& table);

/// The table with a label before each line, the first being a heading.
[[nodiscard]] std::string with_labels(const std::vector<std::string>& labels,
                                      const NumberTable& table);

/// Such as "cu %".
[[nodiscard]] std::string grade_heading(const Metal& metal);

}  // namespace pitcut::cli
