#include <doctest/doctest.h>

#include <bit>
#include <limits>
#include <pitcut/planning.hpp>

#include "harness/dice.hpp"
#include "harness/log.hpp"
#include "pushbacks/pushbacks.hpp"

namespace pitcut::test {
namespace {

using pushbacks::Split;

/// Shells side by side, each a column with waste over ore. The later ones are poorer.
struct Columns {
  Columns(unsigned seed, int count) : mine{blocks(seed, count)}, valuer(mine.blocks) {
    const Grid& grid = mine.blocks.grid();
    pits.pits.resize(count, {.tonnes = 0});
    for (Cell cell = 0; cell < grid.cell_count(); ++cell) {
      pits.pit_of_cell.push_back(grid.index(cell).i + 1);
      for (int pit = grid.index(cell).i; pit < count; ++pit) {
        pits.pits[pit].tonnes = size_of(pits.pits[pit]) + mine.blocks.tonnes()[cell];
      }
    }
  }

  static BlockModel blocks(unsigned seed, int count) {
    Dice dice(seed);
    const Grid grid({count, 1, 4});
    std::vector<double> tonnes;
    std::vector<double> values;
    for (Cell cell = 0; cell < grid.cell_count(); ++cell) {
      const Index3 at = grid.index(cell);
      tonnes.push_back(dice.between(1, 20));
      const double richness = dice.between(0, 8) * (1 - 0.7 * at.i / count);
      values.push_back(tonnes.back() * (at.k < dice.between(1, 3) ? richness : -1));
    }
    return {grid, BlockValues::from_values(values), tonnes};
  }

  [[nodiscard]] Plan plan(const PlanOptions& options, const Context& context = {}) const {
    return plan_pits(mine, valuer, pits, options, context);
  }

  [[nodiscard]] pushbacks::Splitter splitter(const pushbacks::SplitRules& rules,
                                             const Context& context) const {
    std::vector<double> sizes;
    for (const Pit& pit : pits.pits) sizes.push_back(size_of(pit));
    return {schedule::tally_shells(mine.blocks, valuer, pits, context), sizes, rules, context};
  }

  Mine mine;
  Valuer valuer;
  PitSet pits;
};

PlanOptions by_npv(int pits) {
  return {.discount_rate = 0.1,
          .mining_capacity = 4.0 * pits,
          .processing_capacity = 1.7 * pits,
          .capital = 50,
          .fixed_cost = 1.5 * pits};
}

TEST_CASE("the pushbacks chosen are the best of all that could be named") {
  constexpr int pits = 10;
  int beyond_single_moves = 0;
  for (unsigned seed = 0; seed < 12; ++seed) {
    INFO("seed ", seed);
    const Columns columns(seed, pits);
    const int count = 3 + static_cast<int>(seed % 3);
    const double least = seed % 2 == 0 ? 0 : 50;
    double best = -std::numeric_limits<double>::infinity();
    for (unsigned subset = 1U << (pits - 1); subset < 1U << pits; ++subset) {
      if (std::popcount(subset) != count) continue;
      PlanOptions named = by_npv(pits);
      for (PitNumber pit = 1; pit <= pits; ++pit) {
        if ((subset >> (pit - 1) & 1) != 0) named.pushbacks.push_back(pit);
      }
      const PlanOutline plan = columns.plan(named).outline;
      if (*std::min_element(plan.tonnes.begin(), plan.tonnes.end()) < least) continue;
      best = std::max(best, plan.npv.value());
    }
    PlanOptions options = by_npv(pits);
    options.pushback_count = count;
    options.min_pushback_tonnes = least;
    CHECK(columns.plan(options).outline.npv.value() == doctest::Approx(best));

    const pushbacks::SplitRules rules{schedule::Schedule(options, columns.valuer.processes()),
                                      least};
    const Context context;
    const auto splitter = columns.splitter(rules, context);
    beyond_single_moves +=
        pushbacks::is_gain(best, splitter.quick(splitter.boundaries(pits), count).worth);
  }
  CHECK(beyond_single_moves > 0);
}

TEST_CASE("where the splits are too many to try, the search beats moving one boundary at a time") {
  constexpr int pits = 60;
  constexpr std::size_t count = 8;
  int gains = 0;
  for (unsigned seed = 0; seed < 3; ++seed) {
    const Columns columns(seed, pits);
    const pushbacks::SplitRules rules{schedule::Schedule(by_npv(pits), columns.valuer.processes()),
                                      150};
    const Context context;
    const auto splitter = columns.splitter(rules, context);
    REQUIRE(splitter.work_of_all(pits - 1, count - 1) > pushbacks::Splitter::cheap_work);
    const Split quick = splitter.quick(splitter.boundaries(pits), count);
    const Split best = splitter.best(splitter.boundaries(pits), count);
    REQUIRE(best.ends.size() == count);
    CHECK(best.worth >= quick.worth);
    CHECK(best.worth == splitter.judged(best.ends).worth);
    double mined = 0;
    for (const PitNumber end : best.ends) {
      CHECK(splitter.sizes()[end - 1] - mined >= rules.least);
      mined = splitter.sizes()[end - 1];
    }
    gains += pushbacks::is_gain(best.worth, quick.worth);
  }
  CHECK(gains >= 2);
}

TEST_CASE(
    "the best final pit has the highest NPV of all, and is pointed out when it is not chosen") {
  constexpr int pits = 12;
  int smaller = 0;
  for (unsigned seed = 0; seed < 12; ++seed) {
    INFO("seed ", seed);
    const Columns columns(seed, pits);
    PlanOptions options = by_npv(pits);
    if (seed % 3 != 0) options.pushback_count = 1 + static_cast<int>(seed % 3);
    PlanOutline best{.npv = -std::numeric_limits<double>::infinity()};
    for (options.final_pit = 1; *options.final_pit <= pits; ++*options.final_pit) {
      if (const Plan plan = columns.plan(options); plan.outline.npv > best.npv) best = plan.outline;
    }
    options.final_pit.reset();
    Log log;
    const Plan usual = columns.plan(options, log.context());
    const bool is_smaller = best.pits.back() < pits;
    CHECK(usual.smaller_pit.value_or(usual.outline).pits == best.pits);
    CHECK((log.notes.find("has a higher NPV") != std::string::npos) == is_smaller);
    smaller += is_smaller;

    options.best_final_pit = true;
    CHECK(columns.plan(options).outline.pits == best.pits);
  }
  CHECK(smaller > 3);
}

TEST_CASE("among many pits, the best final pit is no worse than any of a sample") {
  constexpr int pits = 150;
  const Columns columns(1, pits);
  PlanOptions options = by_npv(pits);
  options.pushback_count = 2;
  options.best_final_pit = true;
  const double best = columns.plan(options).outline.npv.value();
  const pushbacks::SplitRules rules{schedule::Schedule(options, columns.valuer.processes())};
  const Context context;
  const auto splitter = columns.splitter(rules, context);
  for (PitNumber last = 10; last <= pits; last += 10) {
    CHECK(best >= pushbacks::split_of(splitter, last, options).worth);
  }
}

TEST_CASE("the best final pit needs an NPV, and no rival number") {
  const Columns columns(0, 3);
  CHECK_THROWS_WITH_AS((void)columns.plan({.best_final_pit = true}),
                       doctest::Contains("discount_rate"), InputError);
  PlanOptions options = by_npv(3);
  options.best_final_pit = true;
  options.final_pit = 2;
  CHECK_THROWS_WITH_AS((void)columns.plan(options), doctest::Contains("both"), InputError);
}

}  // namespace
}  // namespace pitcut::test
