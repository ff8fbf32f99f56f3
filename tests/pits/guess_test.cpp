#include <doctest/doctest.h>

#include <pitcut/generate.hpp>
#include <pitcut/nested_pits.hpp>

#include "harness/random_problems.hpp"
#include "harness/reference.hpp"
#include "pits/pit_solve.hpp"

namespace pitcut::test {

TEST_CASE("pits are the reference's, however bad the guess") {
  for (unsigned seed = 0; seed < 120; ++seed) {
    Dice dice(seed);
    const Mine mine = random_mine(dice, seed % 8 == 0 ? Index3{11, 9, 9} : Index3{7, 6, 6});
    SolveOptions options{.factors = random_factors(dice, seed % 8 == 1 ? 50 : 4), .certify = true};
    for (const Ties ties : {Ties::smallest, Ties::largest}) {
      options.ties = ties;
      const std::vector<PitNumber> expected = reference_pits(mine, options.factors, ties);
      for (const int error : {0, 1, 3, 9}) {
        INFO("seed ", seed, ", ", name(ties), ", error ", error);
        const NestedPits found =
            pits::solve_with(guessing(error), mine, options, {.threads = 1 + error % 2});
        REQUIRE(found.pit_of_cell == expected);
        CHECK(found.ran.guessed_steps > 0);
      }
    }
  }
}

TEST_CASE("a deep pit that is guessed from several coarse copies is that of the direct method") {
  const Mine mine{generate({DepositKind::deep}, deposit_grid(DepositKind::deep, 150'000)),
                  SlopeCones{.benches = 5},
                  WeakWindow{.radius = 20, .penalty = 100, .basis = PenaltyBasis::arc}};
  const solver::Tuning tuning{
      .guess = {.min_cells = 0, .max_coarsest_cells = 1000, .min_thickness = 1}};
  const NestedPits guessed = pits::solve_with(tuning, mine, {});
  const NestedPits direct =
      pits::solve_with(tuning, mine, {.algorithm = {.method = Method::direct}});
  CHECK(guessed.ran.guessed_steps == 1);
  CHECK(direct.ran.guessed_steps == 0);
  CHECK(guessed.pits.front().blocks > 10'000);
  CHECK(guessed.pit_of_cell == direct.pit_of_cell);
}

}  // namespace pitcut::test
