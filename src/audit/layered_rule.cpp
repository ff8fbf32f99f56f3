#include "audit/layered_rule.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace pitcut::audit {

namespace {

constexpr double degree = std::numbers::pi / 180;

/// How far a wall moves toward the column at `way` in one bench. A centre on the wall counts.
double run_toward(const Grid& grid, const Slope& slope, Index3 way) {
  const Vec3 size = grid.block_size();
  const double azimuth = grid.azimuth() + std::atan2(way.i * size.x, way.j * size.y) / degree;
  return size.z * (1 + 1e-9) / std::tan(slope.angle_at(azimuth) * degree);
}

double distance_to(const Grid& grid, Index3 way) {
  return std::hypot(way.i * grid.block_size().x, way.j * grid.block_size().y);
}

}  // namespace

std::vector<Index3> cone_surface(const Grid& grid, const Slope& slope, int benches) {
  const Vec3 size = grid.block_size();
  const double radius = benches * run_toward(grid, Slope(slope.flattest()), {});
  const int reach_i = static_cast<int>(std::min(radius / size.x + 1, grid.counts().i - 1.0));
  const int reach_j = static_cast<int>(std::min(radius / size.y + 1, grid.counts().j - 1.0));
  std::vector<Index3> surface;
  for (int j = -reach_j; j <= reach_j; ++j) {
    for (int i = -reach_i; i <= reach_i; ++i) {
      const double rise = distance_to(grid, {i, j, 0}) / run_toward(grid, slope, {i, j, 0});
      const double k = std::max(1.0, std::ceil(rise));
      if (k <= benches) surface.push_back({i, j, static_cast<int>(k)});
    }
  }
  return surface;
}

LayeredRule::LayeredRule(const Grid& grid, const SlopeCones& cones, int benches)
    : grid_(grid), benches_(benches), zone_of_cell_(cones.zone_of_cell) {
  const Slope flattest(std::ranges::min(cones.zones, {}, &Slope::flattest).flattest());
  for (const Index3 lowest : cone_surface(grid, flattest, benches)) {
    Column& column = columns_.emplace_back(Column{lowest, distance_to(grid, lowest), {}});
    for (const Slope& slope : cones.zones) column.runs.push_back(run_toward(grid, slope, lowest));
  }
}

bool LayeredRule::is_arc(Cell from, Cell to) const {
  const Index3 offset = grid_.index(to) - grid_.index(from);
  const auto place = [](const Column& column) {
    return std::pair(column.lowest.j, column.lowest.i);
  };
  const auto column = std::ranges::lower_bound(columns_, std::pair(offset.j, offset.i), {}, place);
  return column != columns_.end() && place(*column) == std::pair(offset.j, offset.i) &&
         offset.k > 0 && offset.k <= benches_ && reaches(from, *column, offset.k);
}

// The line moves to the next cell along an axis as it passes, or touches, the face between them.
bool LayeredRule::reaches(Cell tail, const Column& column, int rise) const {
  const Index3 way = column.lowest;
  const std::int64_t row = grid_.counts().i;
  std::int64_t cell = tail;
  int past_i = 0;  // from the cell's centre, in parts of a side of which there are twice `rise`
  int past_j = 0;
  double sum = 0;
  for (int k = 0; k < rise; ++k) {
    const double lower = column.runs[zone_of_cell_[cell]];
    for (past_i += 2 * std::abs(way.i); past_i >= rise; past_i -= 2 * rise)
      cell += way.i < 0 ? -1 : 1;
    for (past_j += 2 * std::abs(way.j); past_j >= rise; past_j -= 2 * rise)
      cell += way.j < 0 ? -row : row;
    cell += row * grid_.counts().j;
    sum += (lower + column.runs[zone_of_cell_[cell]]) / 2;
  }
  return sum >= column.distance;
}

}  // namespace pitcut::audit
