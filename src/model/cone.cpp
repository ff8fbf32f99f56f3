#include "model/cone.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "support/reject.hpp"

namespace pitcut::model {
namespace {

constexpr double radians_per_degree = std::numbers::pi / 180;

// tan(45°) is not 1 in doubles, and a centre on the boundary must count.
constexpr double boundary_slack = 1 + 1e-9;

double angle_toward(const Grid& grid, const Slope& slope, Index3 offset) {
  if (slope.bearings().size() == 1) return slope.angle_at(0);
  const Vec3 size = grid.block_size();
  return slope.angle_at(grid.azimuth() +
                        std::atan2(offset.i * size.x, offset.j * size.y) / radians_per_degree);
}

bool between_zero_and(int end, int value) {
  return std::min(0, end) <= value && value <= std::max(0, end);
}

}  // namespace

bool in_cone(const Grid& grid, const Slope& slope, Index3 offset) {
  return offset.k > 0 &&
         offset.k * run_per_bench(grid, slope, offset) >= distance_in_plan(grid, offset);
}

double run_per_bench(const Grid& grid, const Slope& slope, Index3 offset) {
  return grid.block_size().z / std::tan(angle_toward(grid, slope, offset) * radians_per_degree);
}

double distance_in_plan(const Grid& grid, Index3 offset) {
  return std::hypot(offset.i * grid.block_size().x, offset.j * grid.block_size().y) /
         boundary_slack;
}

Index3 cone_reach(const Grid& grid, double angle, int benches, Index3 limit) {
  constexpr double largest_box = 2e7;
  benches = std::min(benches, limit.k);
  const double radius =
      benches == 0 ? 0 : benches * run_per_bench(grid, Slope(angle), {}) * boundary_slack;
  const Index3 reach{static_cast<int>(std::min<double>(radius / grid.block_size().x, limit.i)),
                     static_cast<int>(std::min<double>(radius / grid.block_size().y, limit.j)),
                     benches};
  const double box = (2.0 * reach.i + 1) * (2.0 * reach.j + 1) * benches;
  if (box > largest_box) {
    reject("a slope of {} degrees over {} benches spans {:.0f} cells, over the limit of {:.0f}",
           angle, benches, box, largest_box);
  }
  return reach;
}

template <class Visit>
void Cone::for_each_in_box(const Visit& visit) const {
  for (int k = 1; k <= reach_.k; ++k) {
    for (int j = -reach_.j; j <= reach_.j; ++j) {
      for (int i = -reach_.i; i <= reach_.i; ++i) visit(Index3{i, j, k});
    }
  }
}

Cone::Cone(const Grid& grid, const Slope& slope, Index3 reach) : reach_(reach) {
  members_.resize(place({-reach.i, -reach.j, reach.k + 1}));
  for (int j = -reach.j; j <= reach.j; ++j) {
    for (int i = -reach.i; i <= reach.i; ++i) {
      const double run = run_per_bench(grid, slope, {i, j, 0});
      const double distance = distance_in_plan(grid, {i, j, 0});
      for (int k = reach.k; k > 0 && k * run >= distance; --k) members_[place({i, j, k})] = true;
    }
  }
}

std::size_t Cone::place(Index3 offset) const {
  const int row = (offset.k - 1) * (2 * reach_.j + 1) + offset.j + reach_.j;
  return row * (2 * reach_.i + 1) + offset.i + reach_.i;
}

bool Cone::contains(Index3 offset) const {
  return std::abs(offset.i) <= reach_.i && std::abs(offset.j) <= reach_.j && offset.k > 0 &&
         offset.k <= reach_.k && members_[place(offset)];
}

Cone Cone::intersection(const Cone& other) const {
  Cone both = *this;
  for (std::size_t n = 0; n < members_.size(); ++n) {
    both.members_[n] = members_[n] && other.members_[n];
  }
  return both;
}

// Whether `offset` is the sum of one of `steps` and an offset of this cone. The step must stay in
// the box that `offset` spans, so that the cell between is in the grid whenever both ends are.
// Neighbouring offsets often need the same step, so the search starts at `last_step`.
bool Cone::completes(const std::vector<Index3>& steps, Index3 offset,
                     std::size_t& last_step) const {
  for (std::size_t tried = 0; tried < steps.size(); ++tried, ++last_step) {
    if (last_step == steps.size()) last_step = 0;
    const Index3 step = steps[last_step];
    if (between_zero_and(offset.i, step.i) && between_zero_and(offset.j, step.j) &&
        contains(offset - step)) {
      return true;
    }
  }
  return false;
}

// Every cell requires the one above it, so a cone's lowest offset in a column implies the others.
bool Cone::is_on_surface(Index3 offset) const {
  return contains(offset) && !contains(offset - Index3{0, 0, 1});
}

std::vector<Index3> Cone::essential_offsets() const {
  std::vector<Index3> kept;
  std::vector<Index3> on_lower_benches;
  std::size_t last_step = 0;
  for_each_in_box([&](Index3 offset) {
    if (offset.i == -reach_.i && offset.j == -reach_.j) on_lower_benches = kept;
    if (is_on_surface(offset) && !completes(on_lower_benches, offset, last_step)) {
      kept.push_back(offset);
    }
  });
  return kept;
}

// The lengths were measured: longer shortcuts, or more of them, cost more to scan than they save. A
// shallow grid gets none, since its paths are short already.
std::vector<Index3> Cone::shortcuts(const std::vector<Index3>& essential, int grid_benches) const {
  const int most_benches = std::min(6, grid_benches / 4);
  constexpr int fewest_benches = 3;
  std::vector<Index3> found;
  for (const Index3 step : essential) {
    const auto keeps_pace = [&](Index3 other) {
      return other.k > 1 &&
             other.i * step.i + other.j * step.j >= other.k * (step.i * step.i + step.j * step.j);
    };
    if (step.k > 1 || (step.i == 0 && step.j == 0)) continue;
    if (std::any_of(essential.begin(), essential.end(), keeps_pace)) continue;
    for (int benches = most_benches; benches >= fewest_benches; --benches) {
      const Index3 shortcut{step.i * benches, step.j * benches, benches};
      if (!contains(shortcut)) continue;
      found.push_back(shortcut);
      break;
    }
  }
  return found;
}

std::vector<Index3> Cone::offsets_beside(const std::vector<Index3>& steps,
                                         const Cone& onward) const {
  std::vector<bool> is_step(members_.size());
  for (const Index3 step : steps) is_step[place(step)] = true;
  // A flat cone has many steps, so it is quicker to search the offsets of the steeper `onward`.
  std::vector<Index3> ways_on;
  for_each_in_box([&](Index3 offset) {
    if (onward.contains(offset)) ways_on.push_back(offset);
  });
  const auto is_implied = [&](Index3 offset) {
    for (auto way = ways_on.begin(); way != ways_on.end() && way->k < offset.k; ++way) {
      if (between_zero_and(offset.i, way->i) && between_zero_and(offset.j, way->j) &&
          is_step[place(offset - *way)]) {
        return true;
      }
    }
    return false;
  };
  std::vector<Index3> kept;
  for_each_in_box([&](Index3 offset) {
    if (is_on_surface(offset) && (is_step[place(offset)] || !is_implied(offset))) {
      kept.push_back(offset);
    }
  });
  return kept;
}

}  // namespace pitcut::model
