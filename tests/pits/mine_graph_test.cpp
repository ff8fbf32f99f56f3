#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <pitcut/arcs.hpp>
#include <pitcut/closure.hpp>
#include <pitcut/generate.hpp>
#include <pitcut/mine_graph.hpp>
#include <pitcut/nested_pits.hpp>
#include <pitcut/stepped_pits.hpp>

#include "harness/tiny_mines.hpp"
#include "pits/pit_solve.hpp"

namespace pitcut::test {
namespace {

TEST_CASE("a mine's graph keeps to its limits, under either tie rule") {
  int limited = 0;
  for (unsigned seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    const Mine mine = tiny_mine(seed, {5, 3, 3});
    const Ties ties = seed % 3 == 0 ? Ties::largest : Ties::smallest;
    NestedPits best;
    try {
      best = solve(mine, {.ties = ties});
    } catch (const InputError&) {
      CHECK_THROWS_AS((void)to_graph(mine), InputError);
      continue;
    }
    limited += mine.limits.empty() ? 0 : 1;
    const MineGraph listed = to_graph(mine);
    const Closure closure = max_closure(listed.graph, listed.weights, {.ties = ties});
    CHECK(
        static_cast<double>(closure.objective) * std::pow(10.0, -listed.decimals) + listed.offset ==
        doctest::Approx(best.pits[0].objective).epsilon(1e-10).scale(std::abs(listed.offset) + 1));
    for (Cell cell = 0; cell < best.pit_of_cell.size(); ++cell) {
      if (!mine.blocks.is_air(cell)) CHECK(closure.contains[cell] == best.pit_of_cell[cell]);
    }
  }
  CHECK(limited > 10);
}

TEST_CASE("a narrow scope follows the factors of each solve, and not those that it was made with") {
  const std::vector<Factor> factors{0.4, 0.6, 1.0};
  const auto scoped_at = [](const std::vector<Factor>& recorded) {
    Mine mine{generate({}, deposit_grid(DepositKind::typical, 6000))};
    mine.window = {.radius = 20, .penalty = 0.2, .narrow_scope = NarrowScope{40, recorded}};
    return mine;
  };
  const Mine made_for_one = scoped_at({1.0});
  const NestedPits found = solve(made_for_one, {.factors = factors});
  CHECK(found.weak_arcs == count_arcs(scoped_at(factors)).weak);
  CHECK(found.weak_arcs > count_arcs(made_for_one).weak);
  CHECK(found.pit_of_cell == solve(scoped_at(factors), {.factors = factors}).pit_of_cell);
  CHECK(pits::evaluate_pits(made_for_one, found.pit_of_cell, factors)[1].penalty ==
        found.pits[1].penalty);
  CHECK(solve_in_steps(made_for_one, {.factors = factors}, 2e5).nested.weak_arcs ==
        found.weak_arcs);
}

}  // namespace
}  // namespace pitcut::test
