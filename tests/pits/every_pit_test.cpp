#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <pitcut/nested_pits.hpp>
#include <pitcut/stepped_pits.hpp>
#include <set>
#include <vector>

#include "harness/random_problems.hpp"
#include "harness/reference.hpp"
#include "pits/pit_solve.hpp"

namespace pitcut::test {
namespace {

std::vector<Factor> factors_of(const PitSet& set) {
  std::vector<Factor> factors;
  for (const Pit& pit : set.pits) factors.push_back(pit.factor);
  return factors;
}

/// A pit's objective is a line: revenue × factor − cost. Both are whole numbers here.
struct Line {
  unsigned blocks;  // a bit for each cell
  std::int64_t revenue;
  std::int64_t cost;

  [[nodiscard]] std::int64_t at(std::int64_t billionths) const {
    return revenue * billionths - cost * Factor::billion;
  }
};

std::vector<Line> lines_of_all_pits(const Mine& mine, const std::vector<double>& revenue,
                                    const std::vector<double>& cost) {
  const ClosureGraph graph = reference_graph(mine);
  std::vector<Line> lines;
  Members mined(graph.node_count);
  for (unsigned subset = 0; subset < 1U << mined.size(); ++subset) {
    Line line{subset, 0, 0};
    for (Cell cell = 0; cell < mined.size(); ++cell) {
      mined[cell] = subset >> cell & 1;
      line.revenue += mined[cell] * std::llround(revenue[cell]);
      line.cost += mined[cell] * std::llround(cost[cell]);
    }
    if (!is_closed(graph, mined)) continue;
    const Weight penalty = -objective(graph, std::vector<Weight>(mined.size()), mined);
    line.cost += penalty / std::llround(reference_scale);
    lines.push_back(line);
  }
  return lines;
}

unsigned best_pit(const std::vector<Line>& lines, std::int64_t billionths, Ties ties) {
  Line best = lines.front();
  for (const Line& line : lines) {
    if (line.at(billionths) > best.at(billionths)) {
      best = line;
    } else if (line.at(billionths) == best.at(billionths)) {
      best.blocks = ties == Ties::smallest ? best.blocks & line.blocks : best.blocks | line.blocks;
    }
  }
  return best.blocks;
}

/// The pit can change only beside a factor at which two lines cross.
std::vector<Factor> every_change(const std::vector<Line>& lines, Ties ties) {
  std::set<std::int64_t> candidates;
  for (const Line& a : lines) {
    for (const Line& b : lines) {
      if (a.revenue <= b.revenue || (a.blocks & b.blocks) != b.blocks) continue;
      const std::int64_t crossing = (a.cost - b.cost) * Factor::billion / (a.revenue - b.revenue);
      candidates.insert({crossing, crossing + 1});
    }
  }
  std::vector<Factor> factors{0.0};
  for (const std::int64_t at : candidates) {
    if (at > 0 && at < 2 * Factor::billion &&
        best_pit(lines, at, ties) != best_pit(lines, at - 1, ties)) {
      factors.push_back(Factor::from_billionths(at));
    }
  }
  factors.emplace_back(2);
  return factors;
}

TEST_CASE("every pit of a tiny mine is what trying all subsets gives") {
  std::size_t changes = 0;
  for (unsigned seed = 0; seed < 60; ++seed) {
    INFO("seed ", seed);
    Dice dice(seed);
    const Grid grid(dice.among<Index3>({{5, 1, 2}, {2, 2, 2}, {4, 1, 3}}));
    std::vector<double> revenue(grid.cell_count());
    std::vector<double> cost(grid.cell_count());
    for (double& amount : revenue) amount = dice.one_in(3) ? 0 : dice.between(1, 30);
    for (double& amount : cost) amount = dice.between(0, 9);
    Mine mine{{grid, BlockValues::from_revenue_and_cost(revenue, cost)}, SlopeCones{.benches = 2}};
    if (dice.one_in(2)) mine.window = WeakWindow{2, 1, WindowShape::square, PenaltyBasis::arc};
    const Ties ties = dice.among({Ties::smallest, Ties::largest});

    const NestedPits found = solve(mine, {.factors = {0, 2}, .ties = ties, .every_pit = true});
    const std::vector<Line> lines = lines_of_all_pits(mine, revenue, cost);
    const std::vector<Factor> factors = every_change(lines, ties);
    REQUIRE(factors_of(found) == factors);
    for (std::size_t pit = 1; pit <= factors.size(); ++pit) {
      const unsigned best = best_pit(lines, factors[pit - 1].billionths(), ties);
      const Members mined = members_of(found.pit_of_cell, pit);
      for (Cell cell = 0; cell < mined.size(); ++cell) REQUIRE(mined[cell] == (best >> cell & 1));
    }
    changes += factors.size() - 2;
  }
  CHECK(changes > 150);
}

TEST_CASE("on any mine, the pit changes at each factor added and nowhere else") {
  std::size_t changes = 0;
  for (unsigned seed = 0; seed < 150; ++seed) {
    INFO("seed ", seed);
    Dice dice(seed);
    const Mine mine = random_mine(dice, {9, 8, 5});
    const std::vector<Factor> given{dice.among({0.0, 0.25}), 1, 1.5};
    SolveOptions options{.factors = given,
                         .ties = dice.among({Ties::smallest, Ties::largest}),
                         .compare = true,
                         .certify = true,
                         .every_pit = true};
    const NestedPits found = solve(mine, options);
    const std::vector<Factor> factors = factors_of(found);
    REQUIRE(std::includes(factors.begin(), factors.end(), given.begin(), given.end()));

    const NestedPits listed =
        solve(mine, {.factors = factors, .ties = options.ties, .compare = true});
    REQUIRE(found.pit_of_cell == listed.pit_of_cell);
    CHECK(found.plain->pit_of_cell == listed.plain->pit_of_cell);
    for (std::size_t pit = 1; pit < factors.size(); ++pit) {
      const Factor below = Factor::from_billionths(factors[pit].billionths() - 1);
      const Pit before = solve(mine, {.factors = {below, 1.5}, .ties = options.ties}).pits.front();
      CHECK(before.blocks == found.pits[pit - 1].blocks);
      if (std::binary_search(given.begin(), given.end(), factors[pit])) continue;
      CHECK(found.pits[pit].blocks > before.blocks);
      ++changes;
    }

    if (seed >= 24) continue;
    options.algorithm = all_algorithms()[seed];
    const NestedPits other = pits::solve_with(checking, mine, options);
    CHECK(other.pit_of_cell == found.pit_of_cell);
    CHECK(other.ran.engine == options.algorithm.engine);
    CHECK(other.ran.graph == options.algorithm.graph);
  }
  CHECK(changes > 500);
}

Mine row_of_blocks(const std::vector<double>& costs, double revenue) {
  const Grid grid({static_cast<int>(costs.size()), 1, 1});
  return {{grid, BlockValues::from_revenue_and_cost(std::vector(costs.size(), revenue), costs)}};
}

TEST_CASE("every pit with a width is the wide pit at each of those factors") {
  const Mine mine = row_of_blocks({1, 2, 3, 4}, 5);
  const NestedPits found = solve(mine, {.factors = {0, 1}, .min_width = 1, .every_pit = true});
  CHECK(factors_of(found) ==
        std::vector<Factor>{0, 0.200000001, 0.400000001, 0.600000001, 0.800000001, 1});
  CHECK(found.pit_of_cell == std::vector<PitNumber>{2, 3, 4, 5});
  CHECK(found.pits.back().bound == 10);
}

TEST_CASE("every pit is refused where it cannot be had") {
  std::vector<double> costs(max_factors);
  std::iota(costs.begin(), costs.end(), 1);
  const Mine mine = row_of_blocks(costs, 100'000);
  const SolveOptions all{.factors = {0, 1}, .every_pit = true};
  CHECK_THROWS_WITH_AS((void)solve(mine, all), doctest::Contains("there are 60002 pits"),
                       InputError);
  CHECK_THROWS_WITH_AS((void)solve(mine, {.every_pit = true}), doctest::Contains("two factors"),
                       InputError);
  CHECK_THROWS_WITH_AS((void)solve_in_steps(mine, all, 5), doctest::Contains("no factor to add"),
                       InputError);
}

}  // namespace
}  // namespace pitcut::test
