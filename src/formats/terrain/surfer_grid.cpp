// A Surfer 6 text grid is DSAA, the counts along x and y, the ranges of x, y and z, and then the
// heights from the south-west, with any line breaks. A blanked node is 1.70141e38.

#include <cmath>
#include <utility>

#include "formats/terrain/height_grid.hpp"
#include "formats/text/chunks.hpp"
#include "formats/text/fields.hpp"
#include "support/reject.hpp"
#include "support/text.hpp"

namespace pitcut::formats {
namespace {

void apply_surfer_header(const std::vector<double>& header, HeightGrid& grid) {
  grid.set_size(header[0], header[1]);
  grid.first = {header[2], header[4], 0};
  grid.step = {(header[3] - header[2]) / (header[0] - 1), (header[5] - header[4]) / (header[1] - 1),
               0};
  for (const double step : {grid.step.x, grid.step.y}) {
    if (step > 1e-9 && step < 1e12) continue;
    throw BadLine("a Surfer grid needs two nodes or more along x and y, and ranges that rise");
  }
}

}  // namespace

bool is_surfer_grid(TextFile& file) { return trim(file.head()).starts_with("DSAA"); }

Surface read_surfer_grid(TextFile& file, MissingMarks& marks, const Context& context) {
  constexpr std::size_t header_numbers = 8;
  const Separator blanks(' ');
  std::string scratch;
  bool is_past_mark = false;
  std::vector<double> header;
  HeightGrid grid;
  for_each_line(file, context, [&](std::string_view line) {
    if (is_empty_line(line)) return;
    for (Fields fields(blanks, line.data()); fields.more();) {
      const std::string_view field = fields.take(scratch);
      if (!std::exchange(is_past_mark, true)) continue;
      if (grid.has_size()) {
        grid.add(grid_number(field));
        continue;
      }
      header.push_back(grid_number(field));
      if (header.size() == header_numbers) apply_surfer_header(header, grid);
    }
  });
  if (!grid.has_size()) reject("{} is a Surfer grid that ends in its header", file.path().string());
  return std::move(grid).into_surface(file.path(), marks, context);
}

}  // namespace pitcut::formats
