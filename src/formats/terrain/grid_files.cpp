#include "formats/terrain/grid_files.hpp"

#include <cmath>
#include <map>
#include <utility>

#include "formats/text/chunks.hpp"
#include "formats/text/fields.hpp"
#include "support/reject.hpp"
#include "support/spelling.hpp"
#include "support/text.hpp"

namespace pitcut::formats {
namespace {

using geometry::HeightGrid;

/// A number with either decimal mark, or NaN for a word such as "null".
std::optional<double> grid_field(std::string_view field) {
  if (const auto number = read_either_mark(field)) return number;
  if (is_missing_word(field) || field == "inf" || field == "-inf") return std::nan("");
  return std::nullopt;
}

double grid_number(std::string_view field) {
  if (const auto number = grid_field(field)) return *number;
  throw BadLine(in_quotes(field) + " is not a number");
}

void set_size(HeightGrid& grid, double columns, double rows) {
  // Some programs work the counts out from the extent, and do not round them.
  const auto is_count = [](double count) {
    return count > 0.5 && std::abs(count - std::round(count)) < 1e-3;
  };
  if (!is_count(columns) || !is_count(rows) || columns * rows > Grid::max_cells) {
    throw BadLine(
        fmt::format("ncols x nrows is {} x {}; they must be counts, within the limit of {} heights",
                    columns, rows, Grid::max_cells));
  }
  grid.columns = std::llround(columns);
  grid.rows = std::llround(rows);
}

void add_height(HeightGrid& grid, double height) {
  if (grid.heights.size() == grid.columns * grid.rows) {
    throw BadLine(fmt::format("too many heights for {} x {}", grid.columns, grid.rows));
  }
  grid.heights.push_back(std::abs(height) < 1e12 ? height : std::nan(""));
}

/// Hands `visit` the words of each line that is neither empty nor a comment.
template <class Visit>
void read_grid_lines(TextFile& file, const HeightGrid& grid, const Context& context, Visit visit) {
  const Separator blanks(' ');
  for_each_line(file, context, [&](std::string_view line) {
    if (!is_empty_line(line) && !is_comment(line)) visit(Fields(blanks, line.data()));
  });
  if (grid.heights.empty() || grid.heights.size() != grid.columns * grid.rows) {
    reject("{}: too few heights: there are {}, and its header gives {} x {}", file.path().string(),
           grid.heights.size(), grid.columns, grid.rows);
  }
}

void apply_esri_header(const std::map<std::string, double>& header, HeightGrid& grid) {
  const auto setting = [&](const std::string& key) {
    const auto found = header.find(key);
    if (found == header.end() || !(std::abs(found->second) < 1e12)) {
      throw BadLine("the header above gives no " + key);
    }
    return found->second;
  };
  const double columns = setting("ncols");
  set_size(grid, columns, setting("nrows"));
  const bool square = !header.contains("dx");
  grid.step = {setting(square ? "cellsize" : "dx"), setting(square ? "cellsize" : "dy"), 0};
  if (grid.step.x < 1e-9 || grid.step.y < 1e-9)
    throw BadLine("the cell size above must be positive");
  const auto first_centre = [&](const std::string& axis, double step) {
    return header.contains(axis + "llcenter") ? setting(axis + "llcenter")
                                              : setting(axis + "llcorner") + step / 2;
  };
  grid.first = {first_centre("x", grid.step.x), first_centre("y", grid.step.y), 0};
}

/// The header is the counts along x and y, then the ranges of x, y and z.
void apply_surfer_header(const std::vector<double>& header, HeightGrid& grid) {
  set_size(grid, header[0], header[1]);
  grid.first = {header[2], header[4], 0};
  grid.step = {(header[3] - header[2]) / (header[0] - 1), (header[5] - header[4]) / (header[1] - 1),
               0};
  for (const double step : {grid.step.x, grid.step.y}) {
    if (step > 1e-9 && step < 1e12) continue;
    throw BadLine("a Surfer grid needs two nodes or more along x and y, and ranges that rise");
  }
}

}  // namespace

bool is_esri_grid(std::string_view start) {
  // The header's keys may come in any order, so it is known by the counts and the corner.
  int counts = 0;
  for (int lines = 0; lines < 12 && !start.empty();) {
    const std::string_view line = trim(take_line(start));
    if (is_empty_line(line) || is_comment(line)) continue;
    ++lines;
    const std::string key = lower_case(line.substr(0, line.find_first_of(" \t")));
    if (key == "ncols" || key == "nrows") ++counts;
    if (key.starts_with("xllc") || key.starts_with("yllc")) ++counts;
  }
  return counts >= 2;
}

HeightGrid read_esri_grid(TextFile& file, const Context& context) {
  HeightGrid grid{.starts_in_north = true};
  std::map<std::string, double> header;
  double no_data = -9999;
  std::string scratch;
  read_grid_lines(file, grid, context, [&](Fields fields) {
    if (grid.columns == 0) {
      const std::string key = lower_case(Fields(fields).take(scratch));
      if (!grid_field(key)) {
        fields.take(scratch);
        const double number = grid_number(fields.more() ? fields.take(scratch) : "");
        (key.starts_with("nodata") ? no_data : header[key]) = number;
        return;
      }
      apply_esri_header(header, grid);
    }
    while (fields.more()) {
      const double height = grid_number(fields.take(scratch));
      add_height(grid, height != no_data ? height : std::nan(""));
    }
  });
  return grid;
}

bool is_surfer_grid(std::string_view start) { return trim(start).starts_with("DSAA"); }

// After DSAA and the header come the heights from the south-west, with any line breaks. A blanked
// node is 1.70141e38.
HeightGrid read_surfer_grid(TextFile& file, const Context& context) {
  constexpr std::size_t header_numbers = 8;
  HeightGrid grid;
  std::vector<double> header;
  bool is_past_mark = false;
  std::string scratch;
  read_grid_lines(file, grid, context, [&](Fields fields) {
    if (!std::exchange(is_past_mark, true)) fields.take(scratch);
    while (fields.more()) {
      const double number = grid_number(fields.take(scratch));
      if (header.size() == header_numbers) {
        add_height(grid, number);
        continue;
      }
      header.push_back(number);
      if (header.size() == header_numbers) apply_surfer_header(header, grid);
    }
  });
  return grid;
}

}  // namespace pitcut::formats
