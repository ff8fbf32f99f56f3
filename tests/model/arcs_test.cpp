#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <pitcut/arcs.hpp>
#include <set>
#include <tuple>

#include "harness/random_problems.hpp"
#include "harness/reference.hpp"
#include "model/wall_angle.hpp"

namespace pitcut::test {
namespace {

Mine barren_mine(const Grid& grid, const SlopeCones& cones) {
  return {BlockModel(grid, BlockValues::from_values(std::vector<double>(grid.cell_count()))),
          cones};
}

std::vector<Index3> offsets_from(const Mine& mine, Index3 at) {
  const Grid& grid = mine.blocks.grid();
  std::vector<Index3> offsets;
  visit_strong_arcs(mine, [&](StrongArc arc) {
    if (arc.from == grid.cell(at)) offsets.push_back(grid.index(arc.to) - at);
  });
  return offsets;
}

}  // namespace

TEST_CASE("in every cell, the arcs kept require exactly what full cones do") {
  for (unsigned seed = 0; seed < 120; ++seed) {
    Dice dice(seed);
    const Mine mine = random_mine(dice, {11, 10, 8});
    if (!std::holds_alternative<SlopeCones>(mine.slopes)) continue;
    INFO("seed ", seed);
    std::vector<HardArc> kept;
    visit_strong_arcs(mine, [&](StrongArc arc) { kept.push_back({arc.from, arc.to}); });
    CHECK(count_arcs(mine).strong == kept.size());
    REQUIRE(all_required(kept) == all_required(reference_graph(mine).hard_arcs));
  }
}

TEST_CASE("the weak arcs listed are those of the definition") {
  for (unsigned seed = 0; seed < 80; ++seed) {
    Dice dice(seed);
    const Mine mine = random_mine(dice, {8, 7, 4});
    std::multiset<std::tuple<Cell, Cell, Weight>> listed;
    std::multiset<std::tuple<Cell, Cell, Weight>> defined;
    visit_weak_arcs(mine, [&](WeakArc arc) {
      listed.emplace(arc.from, arc.to, std::llround(arc.cost * reference_scale));
    });
    for (const SoftArc& arc : reference_graph(mine).soft_arcs)
      defined.emplace(arc.from, arc.to, arc.cost);
    INFO("seed ", seed);
    CHECK(listed == defined);
    CHECK(count_arcs(mine).weak == defined.size());
  }
}

TEST_CASE("cubes at 45 degrees over 8 benches keep 17 offsets") {
  CHECK(offsets_from(barren_mine(Grid({17, 17, 9}), {.benches = 8}), {8, 8, 0}).size() == 17);
}

TEST_CASE("a flat sector opens the cone toward its azimuth, on a turned grid too") {
  const auto opens_toward = [](double flat, double grid_azimuth) {
    const Slope slope({{flat - 20, 80}, {flat - 10, 34}, {flat + 10, 34}, {flat + 20, 80}});
    const Grid grid({3, 3, 2}, {1, 1, 1}, {}, grid_azimuth);
    std::vector<Index3> offsets = offsets_from(barren_mine(grid, {{slope}, {}, 1}), {1, 1, 0});
    std::erase(offsets, Index3{0, 0, 1});
    REQUIRE(offsets.size() == 1);
    return offsets.front();
  };
  CHECK(opens_toward(0, 0) == Index3{0, 1, 1});
  CHECK(opens_toward(45, 0) == Index3{1, 1, 1});
  CHECK(opens_toward(135, 0) == Index3{1, -1, 1});
  CHECK(opens_toward(225, 0) == Index3{-1, -1, 1});
  CHECK(opens_toward(315, 0) == Index3{-1, 1, 1});
  CHECK(opens_toward(90, 90) == Index3{0, 1, 1});
}

TEST_CASE("the default pattern is the lowest whose wall is within a degree") {
  // One bench of cubes gives a diamond, whose radius toward a is 1 / (|cos a| + |sin a|).
  double diamond = 0;
  for (int n = 0; n < 900; ++n) {
    const double a = (n + 0.5) * std::numbers::pi / 1800;
    diamond += std::atan(std::cos(a) + std::sin(a)) * 180 / std::numbers::pi / 900;
  }
  const WallAngle one = model::summarise_slopes(Grid({50, 50, 30}), {.benches = 1}).walls.at(0);
  CHECK(one.asked == doctest::Approx(45));
  CHECK(one.achieved == doctest::Approx(diamond).epsilon(1e-3));

  for (const char* text : {"35", "45", "55", "0:40,90:50,180:45,270:42"}) {
    INFO(std::string(text));
    const Grid grid({60, 60, 40}, {20, 20, 15});
    SlopeCones cones{{Slope::parse(text)}};
    const model::SlopeSummary chosen = model::summarise_slopes(grid, cones);
    CHECK(chosen.walls[0].achieved <= chosen.walls[0].asked + 1);
    cones.benches = chosen.benches - 1;
    CHECK(model::summarise_slopes(grid, cones).walls[0].achieved > chosen.walls[0].asked + 1);
  }
}

}  // namespace pitcut::test
