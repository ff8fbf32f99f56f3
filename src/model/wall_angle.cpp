// Measures the wall that a pattern of arcs gives. Chains of its offsets reach a region in plan at
// the model's top. That region's outline is found from its support function, which is its greatest
// extent in each direction. The wall's angle toward an azimuth is the angle at which the cone's
// apex sees the outline.

#include "model/wall_angle.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "model/checks.hpp"
#include "model/cone.hpp"
#include "model/stacked_walls.hpp"
#include "model/strong_pattern.hpp"
#include "model/wall_outline.hpp"
#include "support/reject.hpp"

namespace pitcut::model {
namespace {

class Wall {
 public:
  Wall(const Grid& grid, const Slope& slope)
      : grid_(grid),
        slope_(slope),
        outline_(grid),
        height_(std::clamp(grid.counts().k - 1, 1, most_benches)),
        farthest_(height_ + 1) {
    for (int n = 0; n < directions; ++n) asked_ += outline_.angle(slope, n) / directions;
  }

  [[nodiscard]] int height() const { return height_; }

  /// `benches` may not fall from one call to the next.
  WallAngle with_benches(int benches) {
    while (benches_ < std::min(benches, height_)) add_bench();
    double achieved = 0;
    for (const double radius : outline_.radii(farthest_.back())) {
      achieved += std::atan2(height_ * grid_.block_size().z, radius);
    }
    return {asked_, achieved / directions * 180 / std::numbers::pi};
  }

 private:
  static constexpr int directions = WallOutline::directions;
  /// A taller wall has the same angle, to well within what is reported.
  static constexpr int most_benches = 10'000;

  void add_bench() {
    const int bench = ++benches_;
    const WallOutline::Lengths support = outline_.support(
        bench, slope_.flattest(), [&](Index3 offset) { return in_cone(grid_, slope_, offset); });
    // A chain may take any number of steps of this height, in any order with the others.
    for (int top = bench; top <= height_; ++top) {
      WallOutline::extend(farthest_[top], farthest_[top - bench], support);
    }
  }

  const Grid& grid_;
  const Slope& slope_;
  WallOutline outline_;
  int height_;
  double asked_ = 0;
  int benches_ = 0;
  std::vector<WallOutline::Lengths>
      farthest_;  // by height, of the chains of steps of up to `benches_`
};

/// The search for a pattern takes time in proportion to its height, the wall's, and the zones.
constexpr double most_search_steps = 1e8;

int least_benches(const Grid& grid, const Slope& slope, double tolerance, std::size_t zones) {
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

/// What a default pattern must meet.
struct PatternStandard {
  int least_benches;
  /// How many degrees too steep a zone's wall may be.
  double tolerance;
};

// Each step of a chain falls short of the wall by part of a block, and short steps fit thin layers
// badly, so layers need a taller pattern. That costs little where they are level. Elsewhere the
// work grows with the fourth power of the height, so the standard is looser.
PatternStandard standard_for(const Grid& grid, const SlopeCones& cones) {
  if (!has_layers(cones)) return {1, 1};
  return are_level(grid, cones) ? PatternStandard{12, 1} : PatternStandard{8, 2};
}

}  // namespace

int pattern_benches(const Grid& grid, const SlopeCones& cones) {
  constexpr std::size_t most_zones = 65'535;
  if (cones.zones.size() > most_zones) {
    reject("there are {} slope zones, and the limit is {}", cones.zones.size(), most_zones);
  }
  if (cones.benches) return *cones.benches;
  const PatternStandard standard = standard_for(grid, cones);
  int benches = std::clamp(grid.counts().k - 1, 1, standard.least_benches);
  for (const Slope& slope : cones.zones) {
    benches = std::max(benches, least_benches(grid, slope, standard.tolerance, cones.zones.size()));
  }
  return benches;
}

SlopeSummary summarise_slopes(const Grid& grid, const SlopeCones& cones) {
  require_cones(cones, grid.cell_count());
  SlopeSummary summary{.benches = pattern_benches(grid, cones)};
  for (const std::optional<double> stacked : stacked_walls(grid, cones, summary.benches)) {
    WallAngle wall = Wall(grid, cones.zones[summary.walls.size()]).with_benches(summary.benches);
    wall.achieved = stacked.value_or(wall.achieved);
    summary.walls.push_back(wall);
  }
  return summary;
}

}  // namespace pitcut::model
