#include "import/unused_columns.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "import/positions.hpp"
#include "support/reject.hpp"
#include "support/spelling.hpp"
#include "support/text.hpp"

namespace pitcut::importer {
namespace {

bool is_named_as_slopes(std::string_view name) {
  std::string words = ' ' + lower_case(name) + ' ';
  std::ranges::replace_if(
      words, [](char c) { return (c < 'a' || c > 'z') && !formats::is_digit(c); }, ' ');
  // IRA and OSA are the inter-ramp and overall slope angles.
  constexpr std::array marks{"slope",   "talud",    " ira ",     " osa ",
                             " angle ", " angulo ", "wallangle", "pitangle"};
  return std::ranges::any_of(marks, [&](auto mark) { return words.find(mark) != words.npos; });
}

/// Kriging's slope of regression lies near 1, and a column of 45s changes nothing.
bool holds_other_slopes(std::span<const double> numbers) {
  const auto is_angle = [](double number) { return number >= 10 && number <= 90; };
  const auto angles = std::ranges::count_if(numbers, is_angle);
  return 2 * angles > std::ranges::count_if(numbers, [](double number) { return number > 0; }) &&
         angles > std::ranges::count(numbers, 45.0);
}

/// The elevations of `other` as offset + scale × z, where they follow the rows' z in that way. The
/// height of the ground above each block, which may have the same name, does not.
struct ElevationLine {
  double offset = 0;
  double scale = 1;
};

std::optional<ElevationLine> line_through(Chunks chunks, std::span<const double> other) {
  std::pair lowest(chunks.front().centres[2][0], other[0]);
  std::pair highest = lowest;
  const auto for_each_row = [&](const auto& visit) {
    for (const formats::PositionChunk& chunk : chunks) {
      for (std::size_t row = 0; row < chunk.size(); ++row) {
        visit(chunk.centres[2][row], other[chunk.first_row + row]);
      }
    }
  };
  for_each_row([&](double z, double elevation) {
    if (z < lowest.first) lowest = {z, elevation};
    if (z > highest.first) highest = {z, elevation};
  });
  const double span = highest.first - lowest.first;
  const double scale = span > 0 ? (highest.second - lowest.second) / span : 1;
  const ElevationLine line{lowest.second - scale * lowest.first, scale};
  const double slack = 0.01 + std::abs(scale) * least_gap(chunks, 2) / 10;
  bool fits = scale != 0;
  for_each_row([&](double z, double elevation) {
    fits &= std::abs(line.offset + scale * z - elevation) <= slack;
  });
  return fits ? std::optional(line) : std::nullopt;
}

void judge_other_elevation(ModelSource& source, Chunks chunks, std::size_t column,
                           std::span<const double> other) {
  const std::optional<ElevationLine> line = line_through(chunks, other);
  const bool rows_give_indices = first_count(chunks, 0) && first_count(chunks, 1);
  if (!line || rows_give_indices) return;
  if (std::abs(line->scale - 1) < 0.01) {
    if (std::abs(other[0] - chunks.front().centres[2][0]) > 0.01) source.other_elevation = column;
    return;
  }
  const bool numbers_benches = std::abs(std::abs(line->scale) * least_gap(chunks, 2) - 1) < 0.01;
  if (!numbers_benches) throw InputError(which_elevation(source, column));
}

}  // namespace

void glance_at_unused_columns(const ModelSource& source, const ReadSettings& settings,
                              std::vector<formats::ColumnUse>& uses) {
  std::vector<std::string> names = source.layout.names;
  for (const formats::ColumnUse& use : uses) names[use.column].clear();
  // A second set of three, such as local coordinates beside the world's, is no rival.
  const std::optional<formats::AxisColumns> second_set = formats::find_centroid_columns(names);
  const bool z_was_guessed = source.centroid_columns && settings.xyz.empty();
  for (std::size_t column = 0; column < names.size(); ++column) {
    const bool is_named_as_z =
        z_was_guessed && !(second_set && (*second_set)[2] == column) &&
        formats::find_centroid_columns(std::array<std::string, 3>{"x", "y", names[column]});
    if (is_named_as_z || is_named_as_slopes(names[column])) {
      uses.push_back({column, formats::Role::glance});
    }
  }
}

void judge_unused_columns(ModelSource& source, formats::Rows& rows,
                          std::span<const formats::ColumnUse> uses) {
  for (std::size_t use = 0; use < uses.size(); ++use) {
    const auto [column, role] = uses[use];
    if (role != formats::Role::glance) continue;
    const SharedArray<double> numbers = std::move(rows.columns[use].numbers).into_rows();
    if (!is_named_as_slopes(source.layout.names[column])) {
      judge_other_elevation(source, rows.positions, column, numbers);
    } else if (holds_other_slopes(numbers)) {
      source.unused_slopes = column;
    }
  }
}

Message which_elevation(const ModelSource& source, std::size_t other_column) {
  const std::vector<std::string>& names = source.layout.names;
  const auto [x, y, z] = source.centroid_columns.value_or(formats::AxisColumns());
  const std::string plan = names[x] + ',' + names[y];
  return compose(
      "{}: columns {} and {} differ, and each could be the elevation; give --xyz {},{} or --xyz "
      "{},{}",
      source.layout.title(), formats::in_quotes(names[z]), formats::in_quotes(names[other_column]),
      plan, names[z], plan, names[other_column]);
}

}  // namespace pitcut::importer
