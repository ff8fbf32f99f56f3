#include "model/geology.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "support/reject.hpp"

namespace pitcut::model {
namespace {

/// The finaliser of SplitMix64.
std::uint64_t scramble(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

/// In [0, 1).
double uniform(std::uint64_t seed, std::uint64_t draw) {
  const std::uint64_t bits = scramble(seed + draw * 0x9e3779b97f4a7c15);
  return static_cast<double>(static_cast<std::int64_t>(bits >> 11)) * 0x1p-53;
}

struct Knot {
  std::uint64_t below;
  double blend;
};

Knot knot(double position) {
  const int below = static_cast<int>(position);
  const double past = position - below;
  return {static_cast<std::uint64_t>(below), past * past * (3 - 2 * past)};
}

double mix(double from, double to, double blend) { return from + (to - from) * blend; }

/// Random heights at the whole coordinates of the plane `z`, joined smoothly. In [0, 1).
double plane(std::uint64_t seed, Knot x, Knot y, std::uint64_t z) {
  const auto row = [&](std::uint64_t at) {
    const std::uint64_t draw = x.below + (at << 16) + (z << 32);
    return mix(uniform(seed, draw), uniform(seed, draw + 1), x.blend);
  };
  return mix(row(y.below), row(y.below + 1), y.blend);
}

double surface(std::uint64_t seed, Vec3 point, int frequency) {
  return plane(seed + frequency, knot(point.x * frequency), knot(point.y * frequency), 0);
}

double solid(std::uint64_t seed, Vec3 point, int frequency) {
  const Knot x = knot(point.x * frequency);
  const Knot y = knot(point.y * frequency);
  const Knot z = knot(point.z * frequency);
  return mix(plane(seed + frequency, x, y, z.below), plane(seed + frequency, x, y, z.below + 1),
             z.blend);
}

}  // namespace

struct Geology::Recipe {
  /// Bodies of one size, scattered up to `spread` from the middle of the plan.
  struct Swarm {
    int count;
    double spread;
    double elevation;
    double radius;
    double half_height;
    double peak;
  };

  double breadth;
  /// The ground lies between `ground` and `ground + hills + mountain`.
  double ground;
  double hills;
  double mountain;
  std::array<Swarm, 2> swarms;
};

const Geology::Recipe& Geology::recipe_of(DepositKind kind) {
  static constexpr std::array<Recipe, 5> recipes{{
      {3, 0.82, 0.18, 0, {{{1, 0.03, 0.52, 0.28, 0.48, 1.0}, {5, 0.27, 0.62, 0.1, 0.2, 0.8}}}},
      {2, 0.92, 0.08, 0, {{{1, 0.02, 0.4, 0.14, 0.42, 2.6}, {3, 0.14, 0.3, 0.07, 0.15, 1.5}}}},
      {12, 0.85, 0.15, 0, {{{5, 0.3, 0.45, 0.14, 0.3, 0.9}, {14, 0.42, 0.55, 0.05, 0.25, 1.0}}}},
      {2.5, 0.05, 0.1, 0.85, {{{1, 0.03, 0.35, 0.17, 0.36, 0.9}, {4, 0.2, 0.2, 0.08, 0.14, 0.8}}}},
      {3, 0.92, 0.08, 0, {{{1, 0.03, 0.6, 1.1, 1.2, 0.5}, {4, 0.3, 0.5, 0.15, 0.3, 0.4}}}},
  }};
  return recipes.at(static_cast<std::size_t>(kind));
}

double Geology::breadth(DepositKind kind) { return recipe_of(kind).breadth; }

Geology::Geology(const Deposit& deposit, const Grid& grid)
    : recipe_(recipe_of(deposit.kind)),
      seed_(scramble(deposit.seed + 1)),
      step_{1.0 / grid.counts().i, 1.0 / grid.counts().j, 1.0 / grid.counts().k},
      volume_(grid.block_size().x * grid.block_size().y * grid.block_size().z) {
  if (volume_ < 1 || volume_ > 1e12) {
    reject("a generated block's volume must be from 1 to 1e12, not {}; change the block size",
           volume_);
  }
  std::uint64_t draws = 0;
  const auto around = [&](double middle, double reach) {
    return middle + reach * (2 * uniform(seed_, ++draws) - 1);
  };
  const auto roughly = [&](double size) { return around(size, 0.15 * size); };
  for (const Recipe::Swarm& swarm : recipe_.swarms) {
    for (int made = 0; made < swarm.count; ++made) {
      // A braced list is evaluated in order, so the draws are the same with every compiler.
      bodies_.push_back(
          {{around(0.5, swarm.spread), around(0.5, swarm.spread), roughly(swarm.elevation)},
           {1 / roughly(swarm.radius), 1 / roughly(swarm.radius), 1 / roughly(swarm.half_height)},
           around(0, 0.4 / recipe_.breadth),
           around(0, 0.4 / recipe_.breadth),
           roughly(swarm.peak)});
    }
  }
}

bool Geology::is_air(Vec3 point) const {
  const double east = 2 * point.x - 1;
  const double north = 2 * point.y - 1;
  const double dome = std::max(0.0, 1 - east * east - north * north);
  const double above = point.z - recipe_.ground - recipe_.mountain * dome * dome * dome;
  if (above <= 0 || above >= recipe_.hills) return above > 0;
  const double relief = 0.75 * surface(seed_, point, 3) +  //
                        0.25 * surface(seed_, point, 11);
  return above > recipe_.hills * relief;
}

double Geology::grade(Vec3 point) const {
  double trend = 0;
  for (const Body& body : bodies_) {
    const double rise = point.z - body.centre.z;
    const double x = (point.x - body.centre.x - body.lean_x * rise) * body.inverse_radii.x;
    const double y = (point.y - body.centre.y - body.lean_y * rise) * body.inverse_radii.y;
    const double z = rise * body.inverse_radii.z;
    const double inside = std::max(0.0, 1 - x * x - y * y - z * z);
    trend += body.peak * inside * inside;
  }
  if (trend == 0) return 0;
  // Patches are round in a box of the kind's proportions. Squaring skews grades as assays are.
  const Vec3 round{point.x, point.y, point.z / recipe_.breadth};
  const double patch =
      solid(seed_, round, 9) + 0.6 * solid(seed_, round, 29) + 0.4 * solid(seed_, round, 83);
  return trend * patch * patch;
}

Geology::Sample Geology::at(Index3 cell) const {
  constexpr double price = 60;
  constexpr double processing_cost = 12;
  constexpr double mining_cost = 2.5;
  const Vec3 point{(cell.i + 0.5) * step_.x, (cell.j + 0.5) * step_.y, (cell.k + 0.5) * step_.z};
  if (is_air(point)) return {};
  const int thousandths = static_cast<int>(grade(point) * 1000);
  const double tonnes = volume_ * (thousandths > 0 ? 28 : 26) / 10;
  const double margin = std::max(price * thousandths / 1000 - processing_cost, 0.0) - mining_cost;
  return {tonnes, thousandths, std::llrint(tonnes * margin)};
}

}  // namespace pitcut::model
