#include <doctest/doctest.h>

#include <pitcut/generate.hpp>
#include <pitcut/nested_pits.hpp>

#include "harness/random_problems.hpp"
#include "harness/reference.hpp"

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
        options.algorithm.testing = {.check_invariants = true, .guess = true, .guess_error = error};
        const NestedPits found = solve(mine, options, {.threads = 1 + error % 2});
        REQUIRE(found.pit_of_cell == expected);
        CHECK(found.ran.guessed_steps > 0);
      }
    }
  }
}

TEST_CASE("the default algorithm guesses a deep pit by itself, and nothing else does") {
  const auto deposit = [](std::size_t cells) {
    return Mine{generate({DepositKind::deep}, deposit_grid(DepositKind::deep, cells)),
                SlopeCones{.benches = 5},
                WeakWindow{.radius = 20, .penalty = 100, .basis = PenaltyBasis::arc}};
  };
  const Mine mine = deposit(150'000);
  const NestedPits guessed = solve(mine);
  const NestedPits direct = solve(mine, {.algorithm = {.method = Method::direct}});
  CHECK(guessed.ran.guessed_steps == 1);
  CHECK(direct.ran.guessed_steps == 0);
  CHECK(guessed.pits.front().blocks > 10'000);
  CHECK(guessed.pit_of_cell == direct.pit_of_cell);

  CHECK(solve(deposit(10'000)).ran.guessed_steps == 0);
  CHECK(solve(mine, {.factors = {0.01}}).ran.guessed_steps == 0);  // there is no pit
}

}  // namespace pitcut::test
