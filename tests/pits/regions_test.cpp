#include <doctest/doctest.h>

#include <pitcut/nested_pits.hpp>

#include "harness/random_problems.hpp"
#include "harness/reference.hpp"
#include "pits/pit_solve.hpp"

namespace pitcut::test {

TEST_CASE("pits are the reference's, in any number of regions") {
  int shared = 0;
  for (unsigned seed = 0; seed < 120; ++seed) {
    Dice dice(seed);
    const Mine mine = random_mine(dice, seed % 8 == 0 ? Index3{12, 10, 7} : Index3{8, 7, 5});
    SolveOptions options{.factors = random_factors(dice, seed % 8 == 1 ? 50 : 4)};
    options.algorithm.method = dice.among({Method::warm, Method::warm, Method::iterative});
    for (const Ties ties : {Ties::smallest, Ties::largest}) {
      options.ties = ties;
      const std::vector<PitNumber> expected = reference_pits(mine, options.factors, ties);
      for (const int regions : {2, 3, 7, 16}) {
        INFO("seed ", seed, ", ", name(ties), ", regions ", regions);
        const solver::Tuning tuning{.check_invariants = true, .force_regions = regions};
        const NestedPits found =
            pits::solve_with(tuning, mine, options, {.threads = regions == 3 ? 2 : 1});
        REQUIRE(found.pit_of_cell == expected);
        shared += found.ran.regions == regions ? 1 : 0;
      }
    }
  }
  CHECK(shared > 600);  // all but the mines with listed arcs
}

TEST_CASE("a long cut is shared among the threads that there are, with the same pits") {
  Dice dice(1);
  const Grid grid({40, 40, 10});
  std::vector<double> values(grid.cell_count());
  for (double& value : values) value = dice.between(-20, 21);
  const Mine mine{BlockModel(grid, BlockValues::from_values(values)), SlopeCones{.benches = 1}};
  const solver::Tuning tuning{.regions = {.min_seeds = 0}};
  for (const char* factors : {"0.9,1", "0.61:1:0.01"}) {
    const SolveOptions options{.factors = parse_factors(factors)};
    const NestedPits alone = pits::solve_with(tuning, mine, options, {.threads = 1});
    const NestedPits shared = pits::solve_with(tuning, mine, options, {.threads = 4});
    CHECK(alone.ran.regions == 1);
    CHECK(shared.ran.regions == 4);
    CHECK(shared.pits.back().blocks > 1000);
    CHECK(shared.pit_of_cell == alone.pit_of_cell);
    CHECK(pits::solve_with(tuning, mine, options, {.threads = 2}).pit_of_cell == alone.pit_of_cell);
  }
}

TEST_CASE("a cut whose labels outgrow a byte is left to one thread") {
  const Grid grid({2, 1, 600});
  std::vector<double> values(grid.cell_count(), 1);
  values[1198] = values[1199] = -500;
  const Mine shaft{BlockModel(grid, BlockValues::from_values(values)), SlopeCones{.benches = 1}};
  const NestedPits found = pits::solve_with({.force_regions = 2}, shaft, {});
  CHECK(found.pits.front().blocks == 1200);
  CHECK(found.ran.regions == 1);
}

}  // namespace pitcut::test
