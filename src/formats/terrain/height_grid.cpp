#include "formats/terrain/height_grid.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

#include "formats/terrain/heights.hpp"
#include "formats/text/numbers.hpp"
#include "model/nearest_column.hpp"
#include "support/reject.hpp"
#include "support/spelling.hpp"

namespace pitcut::formats {
namespace {

double bilinear_height(const HeightGrid& grid, double x, double y) {
  const double u = std::clamp((x - grid.first.x) / grid.step.x, 0.0, grid.columns - 1.0);
  const double v = std::clamp((y - grid.first.y) / grid.step.y, 0.0, grid.rows - 1.0);
  const auto along = [&](double from_south) {
    const auto row = static_cast<std::size_t>(from_south);
    const double* line =
        &grid.heights[(grid.starts_in_north ? grid.rows - 1 - row : row) * grid.columns];
    return std::lerp(line[static_cast<std::size_t>(u)],
                     line[static_cast<std::size_t>(std::ceil(u))], u - std::floor(u));
  };
  return std::lerp(along(std::floor(v)), along(std::ceil(v)), v - std::floor(v));
}

}  // namespace

double grid_number(std::string_view field) {
  if (const auto number = read_number(field)) return *number;
  if (const auto number = read_number(field, {','})) return *number;
  if (lower_case(field) == "nan") return std::nan("");
  throw BadLine(in_quotes(field) + " is not a number");
}

void HeightGrid::set_size(double column_count, double row_count) {
  if (!(column_count >= 1 && row_count >= 1 && column_count * row_count <= Grid::max_cells)) {
    throw BadLine(fmt::format("a grid of {} x {} heights is empty, or over the limit of {}",
                              column_count, row_count, Grid::max_cells));
  }
  columns = static_cast<std::size_t>(column_count);
  rows = static_cast<std::size_t>(row_count);
}

void HeightGrid::add(double height) {
  if (heights.size() == columns * rows) {
    throw BadLine(fmt::format("too many heights for {} x {}", columns, rows));
  }
  heights.push_back(std::abs(height) < 1e12 ? height : std::nan(""));
}

Surface HeightGrid::into_surface(const std::filesystem::path& file, MissingMarks& marks,
                                 const Context& context) && {
  if (heights.empty() || heights.size() != columns * rows) {
    reject("{}: too few heights: there are {}, and its header gives {} x {}", file.string(),
           heights.size(), columns, rows);
  }
  blank_listed_heights(heights, marks);
  screen_heights(heights, file, context);
  std::vector<bool> known(heights.size());
  std::transform(heights.begin(), heights.end(), known.begin(),
                 [](double height) { return !std::isnan(height); });
  if (std::find(known.begin(), known.end(), false) != known.end()) {
    const std::vector<std::uint32_t> nearest = model::nearest_known(std::move(known), columns);
    for (std::size_t at = 0; at < heights.size(); ++at) heights[at] = heights[nearest[at]];
  }
  const Vec3 low{first.x - step.x / 2, first.y - step.y / 2, 0};
  const Vec3 high{low.x + step.x * static_cast<double>(columns),
                  low.y + step.y * static_cast<double>(rows), 0};
  const auto grid = std::make_shared<const HeightGrid>(std::move(*this));
  return {[grid](double x, double y) { return bilinear_height(*grid, x, y); }, low, high};
}

}  // namespace pitcut::formats
