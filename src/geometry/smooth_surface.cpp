// The sheet has a node over the centre of each column. Interpolating between nodes keeps the sum of
// the columns' depths, and so does smoothing them, so the sheet holds the volume of the blocks.

#include <algorithm>
#include <cmath>
#include <pitcut/pit_surface.hpp>

#include "model/checks.hpp"
#include "model/nearest_column.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut {
namespace {

/// Heights above the grid's corner, by column.
struct Relief {
  std::vector<double> ground;
  /// The ground, where nothing is mined.
  std::vector<double> floor;

  [[nodiscard]] bool is_dug(std::size_t column) const { return floor[column] < ground[column]; }
};

Relief stepped_relief(const BlockModel& blocks, std::span<const PitNumber> pit_of_cell,
                      PitNumber pit, std::span<const double> topography, const Context& context) {
  const Grid& grid = blocks.grid();
  const double bench_height = grid.block_size().z;
  const std::size_t columns = grid.cell_count() / grid.counts().k;
  std::vector<double> top(columns);
  std::vector<bool> has_rock(columns);
  Relief relief{std::vector<double>(columns), std::vector<double>(columns, HUGE_VAL)};
  Cell cell = 0;
  for (int bench = 0; bench < grid.counts().k; ++bench) {
    throw_if_stopped(context);
    for (std::size_t column = 0; column < columns; ++column, ++cell) {
      if (blocks.is_air(cell)) continue;
      top[column] = (bench + 1) * bench_height;
      if (pit_of_cell[cell] == 0 || pit_of_cell[cell] > pit) continue;
      relief.floor[column] = std::min(relief.floor[column], bench * bench_height);
    }
  }
  for (std::size_t column = 0; column < columns; ++column) has_rock[column] = top[column] > 0;
  const auto nearest = model::nearest_known(std::move(has_rock), grid.counts().i);
  for (std::size_t column = 0; column < columns; ++column) {
    double& ground = relief.ground[column] = top[nearest[column]];
    const double surveyed = topography.empty() ? ground : topography[column] - grid.corner().z;
    if (std::abs(surveyed - ground) < bench_height) ground = surveyed;
    relief.floor[column] = std::min(relief.floor[column], ground);
  }
  return relief;
}

/// Eases each floor toward its neighbours'. An even wall or a level floor does not move.
void smooth_floor(Relief& relief, const Grid& grid) {
  const std::size_t width = grid.counts().i;
  const std::size_t columns = relief.floor.size();
  const double reach = grid.block_size().z / 2;
  std::vector<double> eased = relief.floor;
  for (int pass = 0; pass < 2; ++pass) {
    const std::vector<double> before = eased;
    for (std::size_t at = 0; at < columns; ++at) {
      if (!relief.is_dug(at)) continue;
      const double around =
          before[at % width > 0 ? at - 1 : at] + before[at % width + 1 < width ? at + 1 : at] +
          before[at >= width ? at - width : at] + before[at + width < columns ? at + width : at];
      const double floor = relief.floor[at];
      eased[at] = std::clamp(before[at] / 2 + around / 8, floor - reach,
                             std::min(floor + reach, (floor + relief.ground[at]) / 2));
    }
  }
  // Whichever of fill and cut is greater is scaled down to the other.
  double fill = 0;
  double cut = 0;
  for (std::size_t at = 0; at < columns; ++at) {
    (eased[at] > relief.floor[at] ? fill : cut) += std::abs(eased[at] - relief.floor[at]);
  }
  for (std::size_t at = 0; at < columns; ++at) {
    const double rise = eased[at] - relief.floor[at];
    if (rise != 0) relief.floor[at] += rise * std::min(fill, cut) / (rise > 0 ? fill : cut);
  }
}

/// A ring of nodes on the model's sides repeats the outermost columns.
class SheetBuilder {
 public:
  SheetBuilder(const Grid& grid, const Relief& relief) : grid_(grid), relief_(relief) {}

  /// The square between the node (i, j) and the next on each axis. Each runs from -1.
  void add_square(int i, int j) {
    const std::array<Index3, 4> nodes{{{i, j}, {i + 1, j}, {i + 1, j + 1}, {i, j + 1}}};
    if (std::none_of(nodes.begin(), nodes.end(), [&](Index3 at) { return is_dug(at); })) return;
    std::array<Vec3, 4> corners;
    Vec3 middle;
    for (std::size_t at = 0; at < 4; ++at) {
      const Vec3 corner = corners[at] = point(nodes[at], relief_.floor);
      middle = {middle.x + corner.x / 4, middle.y + corner.y / 4, middle.z + corner.z / 4};
      add_side_wall(nodes[at], nodes[(at + 1) % 4]);
    }
    // Either diagonal of a twisted square would change the volume.
    const double twist = corners[0].z - corners[1].z + corners[2].z - corners[3].z;
    if (std::abs(twist) < grid_.block_size().z / 20) {
      triangles_.push_back({corners[0], corners[1], corners[2]});
      triangles_.push_back({corners[0], corners[2], corners[3]});
      return;
    }
    for (std::size_t at = 0; at < 4; ++at) {
      triangles_.push_back({corners[at], corners[(at + 1) % 4], middle});
    }
  }

  [[nodiscard]] std::vector<Triangle> triangles() && { return std::move(triangles_); }

 private:
  [[nodiscard]] Cell column(Index3 node) const {
    return grid_.cell({std::clamp(node.i, 0, grid_.counts().i - 1),
                       std::clamp(node.j, 0, grid_.counts().j - 1), 0});
  }
  [[nodiscard]] bool is_dug(Index3 node) const { return relief_.is_dug(column(node)); }

  [[nodiscard]] Vec3 point(Index3 node, const std::vector<double>& heights) const {
    return grid_.to_world(
        {std::clamp(node.i + 0.5, 0.0, 1.0 * grid_.counts().i) * grid_.block_size().x,
         std::clamp(node.j + 0.5, 0.0, 1.0 * grid_.counts().j) * grid_.block_size().y,
         heights[column(node)]});
  }

  /// Where the model's side cuts the pit, an upright wall rises to the ground.
  void add_side_wall(Index3 from, Index3 to) {
    const bool is_on_side = from.i == to.i ? from.i < 0 || from.i == grid_.counts().i
                                           : from.j < 0 || from.j == grid_.counts().j;
    if (!is_on_side) return;
    const Vec3 foot = point(from, relief_.floor);
    const Vec3 crest = point(to, relief_.ground);
    if (is_dug(from)) triangles_.push_back({foot, point(from, relief_.ground), crest});
    if (is_dug(to)) triangles_.push_back({foot, crest, point(to, relief_.floor)});
  }

  const Grid& grid_;
  const Relief& relief_;
  std::vector<Triangle> triangles_;
};

}  // namespace

std::vector<Triangle> smooth_pit_surface(const BlockModel& blocks,
                                         std::span<const PitNumber> pit_of_cell, PitNumber pit,
                                         std::span<const double> ground, const Context& context) {
  const Grid& grid = blocks.grid();
  model::require_length(pit_of_cell.size(), grid.cell_count(), "pit numbers");
  const std::size_t columns = grid.cell_count() / grid.counts().k;
  if (!ground.empty() && ground.size() != columns) {
    reject("there are {} heights of the ground for {} columns", ground.size(), columns);
  }
  Relief relief = stepped_relief(blocks, pit_of_cell, pit, ground, context);
  smooth_floor(relief, grid);
  SheetBuilder sheet(grid, relief);
  for (int j = -1; j < grid.counts().j; ++j) {
    throw_if_stopped(context);
    for (int i = -1; i < grid.counts().i; ++i) sheet.add_square(i, j);
  }
  return std::move(sheet).triangles();
}

}  // namespace pitcut
