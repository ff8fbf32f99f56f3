#include "formats/table/fixed_headers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "formats/limits.hpp"
#include "support/spelling.hpp"
#include "support/text.hpp"

namespace pitcut::formats {
namespace {

/// The numbers with which a line of blank-separated words starts.
std::vector<double> leading_numbers(std::string_view line) {
  std::vector<double> numbers;
  if (line.find('"') != std::string_view::npos) return numbers;
  for (const std::string& word : split_fields(Separator(' '), line.data())) {
    const std::optional<double> number = read_number(word);
    if (!number) break;
    numbers.push_back(*number);
  }
  return numbers;
}

bool is_count(double number, std::size_t most) {
  return number >= 1 && number <= static_cast<double>(most) && number == std::floor(number);
}

/// From nx, ny, nz, then perhaps the first centroid and the block size.
DeclaredGrid gslib_grid(std::span<const double> numbers) {
  DeclaredGrid grid;
  if (numbers.size() < 3 || !std::all_of(numbers.begin(), numbers.begin() + 3, [](double count) {
        return is_count(count, Grid::max_cells);
      })) {
    return grid;
  }
  grid.counts = {static_cast<int>(numbers[0]), static_cast<int>(numbers[1]),
                 static_cast<int>(numbers[2])};
  if (numbers.size() < 9 || std::min({numbers[6], numbers[7], numbers[8]}) <= 0) return grid;
  grid.block_size = {numbers[6], numbers[7], numbers[8]};
  grid.origin = {numbers[3] - numbers[6] / 2, numbers[4] - numbers[7] / 2,
                 numbers[5] - numbers[8] / 2};
  return grid;
}

}  // namespace

bool read_upit_header(std::span<const std::string_view> lines, Layout& layout) {
  std::optional<std::size_t> blocks;
  for (std::size_t at = 0; at < lines.size(); ++at) {
    if (is_empty_line(lines[at]) || is_comment(lines[at])) continue;
    const std::string_view line = trim(lines[at]);
    const std::string key = lower_case(line.substr(0, line.find_first_of(": \t")));
    const std::string_view value =
        line.substr(std::min(line.find_first_not_of(": \t", key.size()), line.size()));
    if (key == "type" && (value == "CPIT" || value == "PCPSP")) {
      reject_line(layout.file, at + 1,
                  fmt::format("this is a {} scheduling problem; give the .upit file", value));
    } else if (key == "nblocks") {
      const std::optional<double> count = read_number(value);
      if (!count || !is_count(*count, Grid::max_cells)) {
        reject_line(layout.file, at + 1, "NBLOCKS must be a count, not " + in_quotes(value));
      }
      blocks = static_cast<std::size_t>(*count);
    } else if (key == "objective_function" || (key == "objective" && blocks)) {
      layout.format = "MineLib .upit";
      layout.separator = Separator(':');
      layout.names = {"id", "value"};
      layout.width = 2;
      layout.skipped_lines = at + 1;
      layout.declared_rows = blocks;
      return true;
    } else if (key != "name" && key != "type") {
      break;
    }
  }
  return false;
}

bool read_gslib_header(std::span<const std::string_view> lines, Layout& layout) {
  if (lines.size() < 4) return false;
  const std::vector<double> counts = leading_numbers(lines[1]);
  if (counts.empty() || !is_count(counts.front(), lines.size() - 3)) return false;
  const auto width = static_cast<std::size_t>(counts.front());
  std::vector<std::string> names;
  for (const std::string_view line : lines.subspan(2, width)) {
    const std::string_view name = trim(line);
    if (is_missing_word(name) || is_comment(name) || is_digit(name.front()) ||
        name.front() == '-') {
      return false;
    }
    names.push_back(as_utf8(name));
  }
  // One value a line, with text on the third, is not GSLIB.
  if (leading_numbers(lines[0]).size() == counts.size()) return false;
  const auto rows = lines.subspan(2 + width);
  const auto first = std::find_if_not(rows.begin(), rows.end(), is_empty_line);
  if (first == rows.end() || first->find('"') != std::string_view::npos) return false;
  if (split_fields(Separator(' '), first->data()).size() != width) return false;

  layout.format = "GSLIB";
  layout.separator = Separator(' ');
  layout.names = std::move(names);
  layout.width = width;
  layout.skipped_lines = 2 + width;
  layout.declared = gslib_grid(std::span(counts).subspan(1));
  return true;
}

}  // namespace pitcut::formats
