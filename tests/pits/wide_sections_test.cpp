#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <pitcut/nested_pits.hpp>

#include "harness/dice.hpp"

namespace pitcut::test {
namespace {

/// A section with a few small, rich ore bodies, most of them narrower than the width.
BlockModel ore_bodies_in_section(Dice& dice) {
  const Grid grid({dice.between(30, 50), 1, dice.between(10, 16)}, {10, 100, 10});
  std::vector<double> revenue(grid.cell_count());
  for (int bodies = dice.between(1, 4); bodies > 0; --bodies) {
    const Index3 centre{dice.between(2, grid.counts().i - 3), 0,
                        dice.between(2, grid.counts().k - 3)};
    const double breadth = dice.between(10, 40) / 10.0;
    const double height = dice.between(10, 30) / 10.0;
    const int peak = dice.between(40, 220);
    for (Cell cell = 0; cell < revenue.size(); ++cell) {
      const Index3 away = grid.index(cell) - centre;
      revenue[cell] +=
          peak * std::exp(-(std::pow(away.i / breadth, 2) + std::pow(away.k / height, 2)) / 2);
    }
  }
  std::vector<double> values;
  values.reserve(revenue.size());
  for (const double one : revenue) {
    values.push_back(std::max(-65.0, std::round(one * dice.between(6, 14)) - 350));
  }
  return {grid, BlockValues::from_values(values)};
}

/// The exact best at 45°, by a dynamic programme over the columns. A pit's depth changes by at most
/// one from column to column, and it is wide if it never rises within `width` columns of sinking.
double best_wide_section(const BlockModel& blocks, int width) {
  constexpr double none = -std::numeric_limits<double>::infinity();
  const Grid& grid = blocks.grid();
  const int benches = grid.counts().k;
  // By depth, and then by the number of columns that must pass before the floor may rise.
  using Table = std::vector<std::vector<double>>;
  Table best;
  for (int i = 0; i < grid.counts().i; ++i) {
    Table next(benches + 1, std::vector(width, none));
    double column = 0;
    for (int depth = 0; depth <= benches; ++depth) {
      if (depth > 0) column += blocks.value(grid.cell({i, 0, benches - depth}), 1);
      const auto offer = [&](int wait, double before) {
        next[depth][wait] = std::max(next[depth][wait], before + column);
      };
      if (i == 0) offer(depth == 0 ? 0 : width - 1, 0);
      for (int wait = 0; wait < width && i > 0; ++wait) {
        offer(std::max(0, wait - 1), best[depth][wait]);
        if (depth > 0) offer(width - 1, best[depth - 1][wait]);
      }
      if (i > 0 && depth < benches) offer(0, best[depth + 1][0]);
    }
    best = std::move(next);
  }
  double value = 0;
  for (const std::vector<double>& by_wait : best) value = std::max(value, by_wait[0]);
  return value;
}

TEST_CASE("on sections with narrow ore bodies, a wide pit is within 3% of the exact best") {
  int costly = 0;
  for (unsigned seed = 0; seed < 60; ++seed) {
    INFO("seed ", seed);
    Dice dice(seed);
    const Mine mine{ore_bodies_in_section(dice), SlopeCones{.benches = 1}};
    const int width = dice.between(3, 10);
    const double best = best_wide_section(mine.blocks, width);
    const Pit pit = solve(mine, {.min_width = 10.0 * width, .certify = true}).pits.front();
    CHECK(pit.objective <= best);
    CHECK(pit.objective >= 0.97 * best);
    costly += best > 0 && best < 0.97 * pit.bound.value();
  }
  CHECK(costly > 15);
}

TEST_CASE("a first wide pit is as good where a lower factor's optimal pit was too narrow to mine") {
  int late = 0;
  for (unsigned seed = 0; seed < 30; ++seed) {
    INFO("seed ", seed);
    Dice dice(seed);
    const Mine mine{ore_bodies_in_section(dice), SlopeCones{.benches = 1}};
    const auto pits = solve(mine, {.factors = {0.5, 1.0}, .min_width = 100}).pits;
    if (pits[0].blocks > 0) continue;
    CHECK(pits[1].objective >= 0.97 * best_wide_section(mine.blocks, 10));
    late += pits[0].bound.value() > 0 && pits[1].blocks > 0;
  }
  CHECK(late > 0);
}

}  // namespace
}  // namespace pitcut::test
