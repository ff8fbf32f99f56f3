#include <doctest/doctest.h>

#include <pitcut/mine_graph.hpp>
#include <pitcut/nested_pits.hpp>
#include <pitcut/pit_solver.hpp>

#include "harness/loading.hpp"
#include "harness/log.hpp"
#include "pits/pit_solve.hpp"

namespace pitcut::test {
namespace {

Mine one_bench(const std::vector<double>& values) {
  return {{Grid({static_cast<int>(values.size()), 1, 1}), BlockValues::from_values(values)}};
}

std::string warnings_of(const std::vector<double>& values) {
  Log log;
  (void)solve(one_bench(values), {}, log.context());
  return log.warnings;
}

TEST_CASE("a huge value that would erase the others is refused, wherever it comes in") {
  for (const std::vector<double>& values : {std::vector{1e20, 2500.0, -700.0},
                                            {1e20, 1e20, 1e20, 0.5},
                                            {1e20, -1e20, 3.0},
                                            {1e20, -1e30, 3.0}}) {
    const Mine mine = one_bench(values);
    const std::vector<PitNumber> all(values.size(), 1);
    check_mentions(refusal([&] { return solve(mine); }), {"1e+20", "erase"});
    check_mentions(refusal([&] { return PitSolver(mine).solve(values); }), {"1e+20"});
    check_mentions(refusal([&] { return to_graph(mine); }), {"1e+20"});
    check_mentions(refusal([&] { return pits::evaluate_pits(mine, all, std::vector{Factor(1)}); }),
                   {"1e+20"});
  }
}

TEST_CASE("a smaller loss of digits draws a warning, and none draws none") {
  check_mentions(warnings_of({1e6, 1e-10, -1e-10}), {"under three digits"});
  check_mentions(warnings_of({1e15, 25123.45, -7001.5}), {"under six digits"});
  CHECK(warnings_of({1e14, 3, -2}).empty());
  CHECK(warnings_of({-1e30, 2500.25, -700.5}).empty());
  CHECK(warnings_of({3e15, 2.123456789e14, -7.123456789e13}).empty());

  std::vector<double> one_stray(500, 1234.56);
  one_stray[7] = 1e-14;
  CHECK(warnings_of(one_stray).empty());
}

TEST_CASE("no certificate is given where rounding may have moved the objective") {
  const auto ore_under = [](double ore, double waste) {
    return Mine{{Grid({1, 1, 2}), BlockValues::from_values({ore, waste})}};
  };
  // The pit is worth 3, and nothing once money is rounded to tens.
  CHECK_THROWS_WITH_AS((void)solve(ore_under(1e15 + 3, -1e15), {.certify = true}),
                       doctest::Contains("cannot be certified"), Error);
  CHECK(solve(ore_under(1e15 + 30, -1e15), {.certify = true}).pits[0].objective == 30);
  CHECK(solve(ore_under(1e15 + 3, -1e14), {.certify = true}).certified);
  CHECK(solve(ore_under(1.0 / 3, -1e3), {.certify = true}).certified);
}

}  // namespace
}  // namespace pitcut::test
