#include "model/stacked_walls.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <span>

#include "model/cone.hpp"
#include "model/wall_outline.hpp"

namespace pitcut::model {
namespace {

/// A zone for each bench, upward.
using Stack = std::vector<std::uint16_t>;

/// By zone: the first of the columns that hold most of it; empty if none holds any.
std::vector<Stack> richest_columns(const Grid& grid, const SlopeCones& cones) {
  std::vector<Stack> richest(cones.zones.size());
  std::vector<int> most(richest.size());
  std::vector<int> held(richest.size());
  Stack stack(grid.counts().k);
  const std::size_t bench = cones.zone_of_cell.size() / stack.size();
  for (std::size_t column = 0; column < bench; ++column) {
    for (std::size_t k = 0; k < stack.size(); ++k) {
      stack[k] = cones.zone_of_cell[column + k * bench];
      ++held[stack[k]];
    }
    for (const std::uint16_t zone : stack) {
      if (held[zone] > most[zone]) richest[zone] = stack;
      most[zone] = std::max(most[zone], held[zone]);
      held[zone] = 0;
    }
  }
  return richest;
}

class StackedWall {
 public:
  StackedWall(const Grid& grid, const SlopeCones& cones, int benches)
      : grid_(grid), cones_(cones), benches_(benches), outline_(grid) {}

  // The wall is started below the floor, so that the uneven steps around its apex are not measured.
  // Its advance between two benches' centres is shared between their zones in proportion to their
  // runs.
  double angle_in(std::uint16_t zone, Stack stack) {
    const std::size_t floor = 2 * benches_;
    stack.insert(stack.begin(), floor, Stack::value_type{stack.front()});
    const std::vector<Lengths> radii = radii_through(stack);
    double sum = 0;
    for (int n = 0; n < WallOutline::directions; ++n) {
      const auto run = [&](std::size_t k) {
        return 1 / std::tan(outline_.angle(cones_.zones[stack[k]], n) * std::numbers::pi / 180);
      };
      double height = 0;
      double advance = 0;
      for (std::size_t k = floor; k + 1 < stack.size(); ++k) {
        for (const std::size_t half : {k, k + 1}) {
          if (stack[half] != zone) continue;
          height += grid_.block_size().z / 2;
          advance += (radii[k + 1][n] - radii[k][n]) * run(half) / (run(k) + run(k + 1));
        }
      }
      sum += std::atan2(height, advance);
    }
    return sum / WallOutline::directions * 180 / std::numbers::pi;
  }

 private:
  using Lengths = WallOutline::Lengths;

  std::vector<Lengths> radii_through(const Stack& stack) {
    std::vector<Lengths> farthest(stack.size());
    for (std::size_t top = 1; top < stack.size(); ++top) {
      for (std::size_t from = top - std::min(top, benches_); from < top; ++from) {
        Stack line(&stack[from], &stack[top] + 1);
        if (cones_.rule == SlopeRule::lower_block) line.assign(line.size(), stack[from]);
        WallOutline::extend(farthest[top], farthest[from], support_along(line));
      }
    }
    for (Lengths& lengths : farthest) lengths = outline_.radii(lengths);
    return farthest;
  }

  /// Of the arcs whose lines cross these zones.
  const Lengths& support_along(const Stack& line) {
    const auto [entry, is_new] = supports_.try_emplace(line);
    if (!is_new) return entry->second;
    double flattest = 90;
    for (const std::uint16_t zone : line)
      flattest = std::min(flattest, cones_.zones[zone].flattest());
    const auto is_arc = [&](Index3 offset) {
      const auto run = [&](std::uint16_t zone) {
        return run_per_bench(grid_, cones_.zones[zone], offset);
      };
      double sum = -(run(line.front()) + run(line.back())) / 2;
      for (const std::uint16_t zone : line) sum += run(zone);
      return sum >= distance_in_plan(grid_, offset);
    };
    return entry->second = outline_.support(static_cast<int>(line.size()) - 1, flattest, is_arc);
  }

  const Grid& grid_;
  const SlopeCones& cones_;
  std::size_t benches_;
  WallOutline outline_;
  std::map<Stack, Lengths> supports_;
};

}  // namespace

std::vector<std::optional<double>> stacked_walls(const Grid& grid, const SlopeCones& cones,
                                                 int benches) {
  StackedWall wall(grid, cones, std::min(benches, grid.counts().k - 1));
  std::vector<std::optional<double>> angles;
  for (const Stack& stack : richest_columns(grid, cones)) {
    const auto zone = static_cast<std::uint16_t>(angles.size());
    const bool is_alone = std::ranges::count(stack, zone) == std::ssize(stack);
    angles.push_back(is_alone ? std::nullopt : std::optional(wall.angle_in(zone, stack)));
  }
  return angles;
}

}  // namespace pitcut::model
