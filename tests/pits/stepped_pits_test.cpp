#include <doctest/doctest.h>

#include <algorithm>
#include <pitcut/error.hpp>
#include <pitcut/planning.hpp>
#include <random>

namespace pitcut {
namespace {

Mine random_mine(unsigned seed) {
  std::mt19937 random(seed);
  const Grid grid({9, 7, 3});
  std::vector<double> revenue(grid.cell_count());
  for (double& amount : revenue) amount = random() % 3 == 0 ? random() % 40 : 0;
  const std::vector<double> costs(grid.cell_count(), 3);
  return {{grid, BlockValues::from_revenue_and_cost(revenue, costs)}};
}

std::size_t blocks_at(const Mine& mine, double factor) {
  return solve(mine, {.factors = {factor, 1}}).pits.front().blocks;
}

TEST_CASE("a step that cannot be divided is found to the last decimal") {
  // Four blocks pay from factor 0.25 on, and one from 0.8.
  const Mine mine{
      {Grid({5, 1, 1}), BlockValues::from_revenue_and_cost({4, 4, 4, 4, 5}, {1, 1, 1, 1, 4})}};
  const SteppedPits found = solve_in_steps(mine, {.factors = {0, 1}}, 2);
  REQUIRE(found.nested.pits.size() == 3);
  CHECK(found.nested.pits[1].factor.text() == "0.250000001");
  CHECK(found.nested.pit_of_cell == std::vector<PitNumber>{2, 2, 2, 2, 3});
  REQUIRE(found.jumps.size() == 1);
  CHECK(found.jumps[0].pit == 2);
  CHECK(found.jumps[0].tonnes == 4);
  CHECK(found.jumps[0].indivisible);
  CHECK_THROWS_AS((void)solve_in_steps(mine, {}, 2), InputError);
}

TEST_CASE("bisection gives the pits of a plain solve, in small or indivisible steps") {
  constexpr std::size_t max_step = 12;
  for (unsigned seed = 0; seed < 10; ++seed) {
    CAPTURE(seed);
    const Mine mine = random_mine(seed);
    const auto [nested, jumps] =
        solve_in_steps(mine, {.factors = {0, 0.5, 1}, .compare = true}, max_step);
    SolveOptions same{.factors = {}};
    for (const Pit& pit : nested.pits) same.factors.push_back(pit.factor);
    CHECK(std::count(same.factors.begin(), same.factors.end(), Factor(0.5)) == 1);
    CHECK(nested.pit_of_cell == solve(mine, same).pit_of_cell);
    CHECK(nested.plain->pit_of_cell == nested.pit_of_cell);

    auto jump = jumps.begin();
    for (std::size_t pit = 1; pit < nested.pits.size(); ++pit) {
      const std::size_t before = nested.pits[pit - 1].blocks;
      if (nested.pits[pit].blocks - before <= max_step) continue;
      REQUIRE(jump != jumps.end());
      CHECK(jump->pit == pit + 1);
      CHECK(jump++->indivisible);
      CHECK(blocks_at(mine, nested.pits[pit].factor.value() - 1e-9) == before);
    }
    CHECK(jump == jumps.end());
  }
}

TEST_CASE("wide pits come in small or indivisible steps too") {
  constexpr std::size_t max_step = 12;
  std::size_t added = 0;
  for (unsigned seed = 0; seed < 10; ++seed) {
    CAPTURE(seed);
    const Mine mine = random_mine(seed);
    const auto [nested, jumps] =
        solve_in_steps(mine, {.factors = {0, 1}, .min_width = 2, .certify = true}, max_step);
    auto jump = jumps.begin();
    for (std::size_t pit = 1; pit < nested.pits.size(); ++pit) {
      const Pit& own = nested.pits[pit];
      CHECK(own.bound == solve(mine, {.factors = {own.factor, 1}}).pits.front().objective);
      if (own.blocks - nested.pits[pit - 1].blocks <= max_step) continue;
      REQUIRE(jump != jumps.end());
      CHECK(jump->pit == pit + 1);
      CHECK(jump++->indivisible);
    }
    CHECK(jump == jumps.end());
    added += nested.pits.size() - 2;
  }
  CHECK(added > 30);
}

}  // namespace
}  // namespace pitcut
