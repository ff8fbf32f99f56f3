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

TEST_CASE("pits are the same where only a second thread makes their guess pay") {
  const Mine mine{generate({DepositKind::typical}, deposit_grid(DepositKind::typical, 150'000)),
                  SlopeCones{.benches = 5}};
  const solver::Tuning tuning{.guess = {.thickness_per_guessed_step = 100,
                                        .thickness_for_any_steps = 100,
                                        .min_planes_for_steps = 0,
                                        .gain_of_steps_from_threads = 100}};
  const SolveOptions options{.factors = parse_factors("0.3:1:0.05")};
  const NestedPits alone = pits::solve_with(tuning, mine, options, {.threads = 1});
  const NestedPits shared = pits::solve_with(tuning, mine, options, {.threads = 2});
  CHECK(alone.ran.guessed_steps == 0);
  CHECK(shared.ran.guessed_steps > 0);
  CHECK(alone.pits.back().blocks > 10'000);
  CHECK(shared.pit_of_cell == alone.pit_of_cell);
}

}  // namespace pitcut::test
