#include "audit/layered_rule.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace pitcut::audit {

LayeredRule::LayeredRule(const Grid& grid, const SlopeCones& cones, int benches)
    : grid_(grid), benches_(benches), zone_of_cell_(cones.zone_of_cell) {
  constexpr double degree = std::numbers::pi / 180;
  const Vec3 size = grid.block_size();
  const double bench_height = size.z * (1 + 1e-9);  // a centre on the boundary counts
  const double flattest = std::ranges::min(cones.zones, {}, &Slope::flattest).flattest();
  const double radius = benches * bench_height / std::tan(flattest * degree);
  const int reach_i = static_cast<int>(std::min(radius / size.x + 1, grid.counts().i - 1.0));
  const int reach_j = static_cast<int>(std::min(radius / size.y + 1, grid.counts().j - 1.0));
  for (int j = -reach_j; j <= reach_j; ++j) {
    for (int i = -reach_i; i <= reach_i; ++i) {
      const double azimuth = grid.azimuth() + std::atan2(i * size.x, j * size.y) / degree;
      const double distance = std::hypot(i * size.x, j * size.y);
      std::vector<double> runs;
      runs.reserve(cones.zones.size());
      for (const Slope& slope : cones.zones) {
        runs.push_back(bench_height / std::tan(slope.angle_at(azimuth) * degree));
      }
      const double k = std::max(1.0, std::ceil(distance / std::ranges::max(runs)));
      if (k <= benches)
        columns_.push_back({{i, j, static_cast<int>(k)}, distance, std::move(runs)});
    }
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
