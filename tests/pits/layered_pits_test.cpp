// Pits under the layered slope rule, on hilly models, against a walk along each line.
#include <doctest/doctest.h>

#include <algorithm>
#include <pitcut/mine_graph.hpp>
#include <pitcut/nested_pits.hpp>

#include "audit/breaches.hpp"
#include "audit/slope_rule.hpp"
#include "audit/walls.hpp"
#include "audit/width_audit.hpp"
#include "harness/random_problems.hpp"
#include "harness/reference.hpp"
#include "model/strong_pattern.hpp"
#include "pits/pit_solve.hpp"

namespace pitcut::test {
namespace {

/// The reference lists arcs by rising tail, so one pass carries slopes through air.
bool keeps_layers(const BlockModel& blocks, const ClosureGraph& walked, Members mined) {
  for (const HardArc arc : walked.hard_arcs)
    mined[arc.to] |= mined[arc.from] && blocks.is_air(arc.to);
  return is_closed(walked, mined);
}

}  // namespace

TEST_CASE("layered pits are the reference's, by every algorithm and any guess, and are certified") {
  const std::vector<Algorithm> algorithms = all_algorithms();
  for (unsigned seed = 0; seed < 48; ++seed) {
    INFO("seed ", seed);
    Dice dice(seed);
    const Mine mine = random_layered_mine(dice, {8, 7, 7});
    SolveOptions options{.factors = random_factors(dice, 3),
                         .ties = dice.among({Ties::smallest, Ties::largest}),
                         .algorithm = algorithms[seed % algorithms.size()],
                         .certify = true};
    const std::vector<PitNumber> expected = reference_pits(mine, options.factors, options.ties);
    REQUIRE(pits::solve_with(checking, mine, options).pit_of_cell == expected);
    options.algorithm = {};
    REQUIRE(pits::solve_with(guessing(dice.among({0, 1, 3})), mine, options).pit_of_cell ==
            expected);

    const MineGraph listed = to_graph(mine, options.factors.back());
    Members closure = reference_closure(listed.graph, listed.weights, options.ties);
    for (Cell cell = 0; cell < closure.size(); ++cell)
      closure[cell] &= mine.blocks.is_air(cell) ? 0 : 1;
    CHECK(closure == members_of(expected, options.factors.size()));
  }
}

TEST_CASE("pits are certified where nearly every cell has a stencil of its own") {
  Dice dice(7);
  const Grid grid({20, 20, 8});
  std::vector<double> values(grid.cell_count());
  std::vector<std::uint16_t> zones(grid.cell_count());
  for (Cell cell = 0; cell < values.size(); ++cell) {
    const auto [i, j, k] = grid.index(cell);
    values[cell] = std::abs(i - 10) + std::abs(j - 10) < 6 ? dice.between(0, 12 - k) : -1;
    zones[cell] = dice.between(0, 2);
  }
  const Mine mine{BlockModel(grid, BlockValues::from_values(values)),
                  SlopeCones{{Slope(35), Slope(50), Slope(65)}, zones, 4, SlopeRule::layered}};
  REQUIRE(model::strong_pattern(mine).stencils.size() > 2000);
  SolveOptions options{.factors = {0.3, 1}, .certify = true};
  const NestedPits found = solve(mine, options);
  CHECK(found.pits.front().blocks > 0);
  CHECK(found.pits.back().blocks > found.pits.front().blocks);
  CHECK(pits::solve_with({.force_guess = true}, mine, options).pit_of_cell == found.pit_of_cell);
}

TEST_CASE("wide layered pits keep their width and their slopes") {
  int widened = 0;
  for (unsigned seed = 0; seed < 60; ++seed) {
    INFO("seed ", seed);
    Dice dice(seed);
    Mine mine = random_layered_mine(dice, {10, 9, 6});
    mine.limits = {};
    const Grid& grid = mine.blocks.grid();
    if (std::min(grid.counts().i, grid.counts().j) < 3) continue;
    const double width = grid.block_size().x * dice.between(2, 3);
    const NestedPits wide =
        solve(mine, {.factors = {0.7, 1.5}, .min_width = width, .certify = true});
    const ClosureGraph walked = reference_graph(mine);
    for (const PitNumber pit : {1, 2}) {
      REQUIRE(keeps_layers(mine.blocks, walked, members_of(wide.pit_of_cell, pit)));
      REQUIRE(audit_width(mine.blocks, wide.pit_of_cell, pit, width).narrow_blocks == 0);
    }
    widened += wide.pits.back().blocks > 0 && wide.pits.back().objective < wide.pits.back().bound;
  }
  CHECK(widened > 10);
}

TEST_CASE("both checkers of layered walls agree with the walk when one block changes pit") {
  int broken = 0;
  int kept = 0;
  for (unsigned seed = 0; seed < 100; ++seed) {
    INFO("seed ", seed);
    Dice dice(seed);
    Mine mine = random_layered_mine(dice, {8, 7, 5});
    mine.limits = {};
    std::vector<PitNumber> pits = solve(mine, {.factors = {0.5, 2}}).pit_of_cell;
    const Cell cell = dice.cell(pits.size());
    if (!mine.blocks.is_air(cell)) pits[cell] = (pits[cell] + dice.between(1, 2)) % 3;
    const ClosureGraph walked = reference_graph(mine);
    const std::vector<Breaches> breaches = audit::slope_breaches(mine, pits, 2);
    for (const std::size_t pit : {1, 2}) {
      CHECK(keeps_layers(mine.blocks, walked, members_of(pits, pit)) ==
            (breaches[pit - 1].blocks == 0));
    }
    if (breaches[0].blocks + breaches[1].blocks == 0) {
      CHECK_NOTHROW(audit::check_reported_walls(mine, pits, 2));
      ++kept;
    } else {
      CHECK_THROWS_AS(audit::check_reported_walls(mine, pits, 2), Error);
      ++broken;
    }
  }
  CHECK(broken > 15);
  CHECK(kept > 15);
}

TEST_CASE("the checker's layered arcs are those of the walk") {
  for (unsigned seed = 0; seed < 30; ++seed) {
    INFO("seed ", seed);
    Dice dice(seed);
    const Mine mine = random_layered_mine(dice, {7, 6, 6});
    const audit::StrongRule rule(mine);
    const ClosureGraph walked = reference_graph(mine);
    std::size_t arcs = 0;
    for (Cell from = 0; from < walked.node_count; ++from) {
      for (Cell to = 0; to < walked.node_count; ++to) arcs += rule.is_arc(from, to) ? 1 : 0;
    }
    CHECK(arcs == walked.hard_arcs.size());
    CHECK(std::ranges::all_of(walked.hard_arcs,
                              [&](HardArc arc) { return rule.is_arc(arc.from, arc.to); }));
  }
}

}  // namespace pitcut::test
