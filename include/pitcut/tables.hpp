// A study's tables, as its CSV files and its workbook hold them. docs/results.md has their columns.
#pragma once

#include <pitcut/api.h>

#include <pitcut/results.hpp>
#include <string>
#include <variant>
#include <vector>

namespace pitcut {

struct ResultTable {
  /// How a column's numbers are shown to people. A CSV file has them in full.
  struct Measure {
    /// Empty for counts, ratios, money and lengths, whose units are the model's own.
    std::string unit{};
    int decimals = 0;
  };

  struct Column {
    std::string name;
    Measure measure{};
  };

  /// A figure that cannot be given is NaN.
  using Field = std::variant<double, std::string>;

  /// Its file's name, without ".csv".
  std::string name;
  std::vector<Column> columns{};
  std::vector<std::vector<Field>> rows{};
};

/// Every table that the results allow. It adds the plan and the widths to `results` if they lack
/// them.
[[nodiscard]] PITCUT_API std::vector<ResultTable> result_tables(const Study& study,
                                                                const LoadedStudy& loaded,
                                                                Results& results,
                                                                const Context& context = {});

}  // namespace pitcut
