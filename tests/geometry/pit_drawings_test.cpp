#include <doctest/doctest.h>

#include <algorithm>
#include <pitcut/pit_surface.hpp>
#include <set>

#include "harness/dice.hpp"
#include "harness/surface_volume.hpp"

namespace pitcut::test {
namespace {

BlockModel all_rock(const Grid& grid) {
  return {grid, BlockValues::from_values(std::vector<double>(grid.cell_count()))};
}

int winding_around(Vec3 at, const Contour& contour) {
  int winding = 0;
  Vec3 from = contour.back();
  for (const Vec3 to : contour) {
    if ((from.y > at.y) != (to.y > at.y) &&
        from.x + (to.x - from.x) * (at.y - from.y) / (to.y - from.y) > at.x) {
      winding += to.y > at.y ? 1 : -1;
    }
    from = to;
  }
  return winding;
}

}  // namespace

TEST_CASE("contours wind once around each block of the pit, and around no other") {
  Dice dice(7);
  for (int trial = 0; trial < 40; ++trial) {
    const Grid grid({dice.between(1, 8), dice.between(1, 8), 2}, {10, 12, 5}, {100, 200, 300},
                    dice.roll(3) * 40);
    std::vector<PitNumber> pits(grid.cell_count());
    for (PitNumber& pit : pits) pit = dice.among({0, 1, 1, 2, 2, 3});
    const std::vector<Contour> contours = pit_contours(all_rock(grid), pits, 2);
    for (Cell cell = 0; cell < pits.size(); ++cell) {
      const Vec3 at = grid.centroid(cell);
      int winding = 0;
      for (const Contour& contour : contours) {
        if (contour.front().z == at.z) winding += winding_around(at, contour);
      }
      CHECK(winding == static_cast<int>(pits[cell] == 1 || pits[cell] == 2));
    }
  }
}

TEST_CASE("a smooth surface holds the volume of any pit, and its only edge is on the ground") {
  Dice dice(11);
  for (int trial = 0; trial < 60; ++trial) {
    const Grid grid({dice.between(1, 8), dice.between(1, 8), 5}, {10, 12, 4}, {100, 200, 300},
                    dice.roll(3) * 40);
    const std::size_t columns = grid.cell_count() / 5;
    std::vector<PitNumber> pits(grid.cell_count());
    double blocks = 0;
    for (std::size_t column = 0; column < columns; ++column) {
      for (int bench = dice.between(0, 7); bench < 5; ++bench, ++blocks) {
        pits[bench * columns + column] = 1;
      }
    }
    const std::vector<Triangle> sheet = smooth_pit_surface(all_rock(grid), pits, 1);
    CHECK(volume_under(sheet, [](Vec3) { return 320; }) ==
          doctest::Approx(blocks * 480).epsilon(0.002));

    std::set<std::array<double, 6>> edges;
    for (const Triangle& corners : sheet) {
      for (std::size_t at = 0; at < 3; ++at) {
        const Vec3 from = corners[at];
        const Vec3 to = corners[(at + 1) % 3];
        if (edges.erase({to.x, to.y, to.z, from.x, from.y, from.z}) > 0) continue;
        edges.insert({from.x, from.y, from.z, to.x, to.y, to.z});
      }
    }
    CHECK(std::all_of(edges.begin(), edges.end(),
                      [](const auto& edge) { return edge[2] == 320 && edge[5] == 320; }));
  }
}

TEST_CASE("smoothing takes the steps out of a wall that is flatter than a block") {
  const Grid grid({21, 1, 10}, {10, 10, 10});
  std::vector<PitNumber> pits(grid.cell_count());
  for (Cell cell = 0; cell < pits.size(); ++cell) {
    pits[cell] = static_cast<PitNumber>(grid.index(cell).i / 2 <= grid.index(cell).k);
  }
  int on_the_wall = 0;
  for (const Triangle& corners : smooth_pit_surface(all_rock(grid), pits, 1)) {
    const Vec3 at = corners[0];
    if (at.x < 40 || at.x > 170 || at.z == 100) continue;
    // The steps lie 2.5 above and below this line.
    CHECK(std::abs(at.z - (at.x / 2 - 5)) < 1);
    ++on_the_wall;
  }
  CHECK(on_the_wall > 20);
}

}  // namespace pitcut::test
