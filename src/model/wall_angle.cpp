// The wall that a pattern of arcs gives. Chains of its offsets reach, over the model's height, a
// region whose outline is found from its support in each direction. The angle toward an azimuth is
// the one at which the top of that outline is seen from the apex.

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <pitcut/arcs.hpp>

#include "model/checks.hpp"
#include "model/cone.hpp"
#include "model/strong_pattern.hpp"
#include "support/reject.hpp"

namespace pitcut {
namespace {

class Wall {
 public:
  Wall(const Grid& grid, const Slope& slope)
      : grid_(grid),
        slope_(slope),
        height_(std::clamp(grid.counts().k - 1, 1, most_benches)),
        farthest_(height_ + 1) {
    for (int n = 0; n < directions; ++n) {
      cosine_[n] = std::cos(2 * std::numbers::pi * n / directions);
      sine_[n] = std::sin(2 * std::numbers::pi * n / directions);
      asked_ += slope.angle_at(grid.azimuth() + 360.0 * n / directions) / directions;
    }
  }

  [[nodiscard]] int height() const { return height_; }

  /// `benches` may not fall from one call to the next.
  WallAngle with_benches(int benches) {
    while (benches_ < std::min(benches, height_)) add_bench();
    const Support& support = farthest_.back();
    double achieved = 0;
    for (int n = 0; n < directions; ++n) {
      double radius = support[n];
      for (int turn = 1; turn < directions / 4; ++turn) {
        radius = std::min({radius, support[(n + turn) % directions] / cosine_[turn],
                           support[(n + directions - turn) % directions] / cosine_[turn]});
      }
      achieved += std::atan2(height_ * grid_.block_size().z, radius);
    }
    return {asked_, achieved / directions * 180 / std::numbers::pi};
  }

 private:
  static constexpr int directions = 120;
  /// A taller wall has the same angle, to well within what is reported.
  static constexpr int most_benches = 10'000;
  /// How far some cells reach in each direction.
  using Support = std::array<double, directions>;

  void add_bench() {
    // A narrow grid cuts the cone off, but that says nothing of its angle.
    constexpr int least_span = 200;
    const int bench = ++benches_;
    const Index3 limit{std::max(grid_.counts().i, least_span),
                       std::max(grid_.counts().j, least_span), bench};
    const Index3 reach = model::cone_reach(grid_, slope_.flattest(), bench, limit);
    Support support{};
    for (int j = -reach.j; j <= reach.j; ++j) {
      for (const int inward : {1, -1}) {
        int i = -inward * reach.i;
        while (std::abs(i) <= reach.i && !model::in_cone(grid_, slope_, {i, j, bench})) i += inward;
        if (std::abs(i) > reach.i) break;
        const Vec3 size = grid_.block_size();
        for (int n = 0; n < directions; ++n) {
          support[n] = std::max(support[n], i * size.x * sine_[n] + j * size.y * cosine_[n]);
        }
      }
    }
    // A chain may take any number of steps of this height, in any order with the others.
    for (int top = bench; top <= height_; ++top) {
      for (int n = 0; n < directions; ++n) {
        farthest_[top][n] = std::max(farthest_[top][n], farthest_[top - bench][n] + support[n]);
      }
    }
  }

  const Grid& grid_;
  const Slope& slope_;
  int height_;
  double asked_ = 0;
  std::array<double, directions> sine_{};
  std::array<double, directions> cosine_{};
  int benches_ = 0;
  std::vector<Support> farthest_;  // by height, of the chains of steps of up to `benches_`
};

/// The search for a pattern takes time in proportion to its height, the wall's, and the zones.
constexpr double most_search_steps = 1e8;

int least_benches(const Grid& grid, const Slope& slope, std::size_t zones) {
  constexpr double tolerance = 1;
  Wall wall(grid, slope);
  const double most = most_search_steps / wall.height() / static_cast<double>(zones);
  for (int benches = 1; benches < grid.counts().k - 1; ++benches) {
    const WallAngle angle = wall.with_benches(benches);
    if (angle.achieved <= angle.asked + tolerance) return benches;
    if (benches + 1 < most) continue;
    const Vec3 size = grid.block_size();
    reject(
        "benches of {} are too thin for blocks of {} x {}: a slope of {} needs a pattern of over "
        "{} of them, which is the limit for {} benches and {} zones. Merge benches, or give "
        "`benches`",
        size.z, size.x, size.y, slope.text(), benches, grid.counts().k, zones);
  }
  return std::max(1, grid.counts().k - 1);
}

}  // namespace

int model::pattern_benches(const Grid& grid, const SlopeCones& cones) {
  constexpr std::size_t most_zones = 65'535;
  if (cones.zones.size() > most_zones) {
    reject("there are {} slope zones, and the limit is {}", cones.zones.size(), most_zones);
  }
  if (cones.benches) return *cones.benches;
  int benches = 1;
  for (const Slope& slope : cones.zones) {
    benches = std::max(benches, least_benches(grid, slope, cones.zones.size()));
  }
  return benches;
}

SlopeSummary summarise_slopes(const Grid& grid, const SlopeCones& cones) {
  model::require_cones(cones, grid.cell_count());
  SlopeSummary summary{.benches = model::pattern_benches(grid, cones)};
  for (const Slope& slope : cones.zones) {
    summary.walls.push_back(Wall(grid, slope).with_benches(summary.benches));
  }
  return summary;
}

}  // namespace pitcut
