#include <doctest/doctest.h>

#include <cmath>
#include <pitcut/schedule.hpp>

#include "harness/loading.hpp"
#include "harness/log.hpp"
#include "harness/random_problems.hpp"
#include "harness/reference.hpp"
#include "schedule/cash_flow.hpp"

namespace pitcut::test {
namespace {

using doctest::Approx;

/// Two columns of 10 t blocks, one for each pushback. From the top: 'w' is waste worth −10, 'm' and
/// 'l' are ore worth 100 at the mill and at the leach pad, and ' ' is air.
struct TwoColumns {
  TwoColumns(const std::string& first, const std::string& second) {
    const Grid grid({2, 1, static_cast<int>(first.size())});
    const std::size_t cells = grid.cell_count();
    std::vector<double> tonnes(cells), mill(cells), leach(cells);
    pits.pit_of_cell.resize(cells);
    for (Cell cell = 0; cell < cells; ++cell) {
      const auto [i, j, k] = grid.index(cell);
      const char rock = (i == 0 ? first : second)[first.size() - 1 - k];
      if (rock == ' ') continue;
      tonnes[cell] = 10;
      mill[cell] = rock == 'm' ? 130 : 0;
      leach[cell] = rock == 'l' ? 130 : 0;
      pits.pit_of_cell[cell] = i + 1;
    }
    const auto each = [&](double cost) { return std::vector<double>(cells, cost); };
    const auto values = BlockValues::from_destinations(
        {{"waste", {}, each(10)}, {"mill", mill, each(30)}, {"leach", leach, each(30)}});
    mine.emplace(Mine{BlockModel(grid, values, tonnes)});
  }

  YearlySchedule schedule(PlanOptions options) {
    options.discount_rate = 0.1;
    options.pushbacks = {1, 2};
    const Valuer valuer(mine->blocks);
    plan = plan_pits(*mine, valuer, pits, options);
    log.warnings.clear();
    return schedule_plan(*mine, valuer, plan, options, log.context());
  }

  std::optional<Mine> mine;
  PitSet pits{.pits = {{.factor = 0.5, .tonnes = 1}, {.tonnes = 2}}};
  Plan plan;
  Log log;
};

std::vector<double> rounded_by_year(const YearlySchedule& schedule, double (*figure)(const Year&)) {
  std::vector<double> figures;
  for (const Year& year : schedule.years) figures.push_back(std::round(100 * figure(year)) / 100);
  return figures;
}

double rock_of(const Year& year) { return year.mined.tonnes(); }
double feed_of(const Year& year) { return year.mined.feed_tonnes(); }

std::vector<Year> years_of_cash(std::initializer_list<double> cash) {
  std::vector<Year> years;
  for (const double amount : cash) {
    years.push_back({.mined = {.value = amount}, .duration = years.empty() ? 0.0 : 1.0});
  }
  return years;
}

TEST_CASE("a schedule with capital and fixed costs, worked on paper") {
  TwoColumns ground("wmm", "wwm");
  const auto schedule = ground.schedule({.mining_capacity = 40, .capital = 150, .fixed_cost = 20});
  REQUIRE(schedule.years.size() == 3);
  CHECK(schedule.years[0].cash() == -150);
  CHECK(schedule.years[1].cash() == Approx(-10 + 200 - 10 - 20));
  CHECK(schedule.years[1].mined.revenue == Approx(260));
  CHECK(schedule.years[1].mined.feeds[0].processing_cost == Approx(40));
  CHECK(schedule.years[2].cash() == Approx(-10 + 100 - 10));  // half a year of fixed costs
  CHECK(schedule.npv.value == Approx(-150 + 160 / 1.1 + 80 / 1.21));
  CHECK(schedule.npv.years == Approx(1.5));
  CHECK(*schedule.payback == Approx(150.0 / 160));
  CHECK(*schedule.irr == Approx((160 + std::sqrt(160 * 160 + 4 * 150 * 80)) / 300 - 1));
  CHECK(schedule.year_of_cell == std::vector<std::uint16_t>{1, 2, 1, 2, 1, 1});
  CHECK(ground.plan.pits[1].npv->pushbacks.value == Approx(180 / 1.1 + 90 / 1.21));

  const auto& workings = schedule.years[1].workings;
  REQUIRE(workings.size() == 2);
  CHECK((workings[0].top_bench == 2 && workings[0].bottom_bench == 0 &&
         workings[1].bottom_bench == 2));
}

TEST_CASE("an IRR is given only where it is the only one, and payback only where it lasts") {
  CHECK(*schedule::internal_rate_of_return(years_of_cash({-100, 0, 121})) == Approx(0.1));
  CHECK(*schedule::internal_rate_of_return(years_of_cash({-100, 50})) == Approx(-0.5));
  CHECK_FALSE(schedule::internal_rate_of_return(years_of_cash({0, 5, 5})));
  CHECK_FALSE(schedule::internal_rate_of_return(years_of_cash({0, -5, -5})));
  CHECK_FALSE(schedule::internal_rate_of_return(years_of_cash({-100, 230, -132})));  // 10% and 20%
  CHECK(*schedule::payback_years(years_of_cash({-100, 150, -80, 60})) == Approx(2.5));
  CHECK_FALSE(schedule::payback_years(years_of_cash({-100, 150, -80})));
}

TEST_CASE("leach ore does not fill the mill") {
  TwoColumns ground("lm", "lm");
  CHECK(ground.schedule({.processing_capacity = 10}).npv.years == Approx(4));
  const auto own = ground.schedule({.capacities = {{"mill", 10}, {"leach", 20}}});
  CHECK(own.npv.years == Approx(2));
  CHECK(own.years[1].mined.feeds[0].tonnes == Approx(10));
  CHECK(own.years[1].mined.feeds[1].tonnes == Approx(20));
  CHECK(ground.plan.pits[1].npv->pushbacks.value == Approx(own.npv.value));
  check_mentions(ground.log.warnings, {"destination \"leach\" runs short in year 2"});
  check_mentions(refusal([&] {
                   return ground.schedule({.capacities = {{"mil", 10}}});
                 }),
                 {"\"mil\"", "mill, leach"});
}

TEST_CASE("stripping ahead feeds the plant, and starts no sooner than it must") {
  TwoColumns ground("mmmmm  ", "wwwwmmm");
  PlanOptions options{.mining_capacity = 25, .processing_capacity = 10};
  const auto in_turn = ground.schedule(options);
  CHECK(rounded_by_year(in_turn, feed_of) ==
        std::vector<double>{0, 10, 10, 10, 10, 10, 0, 10, 10, 10});
  check_mentions(ground.log.warnings, {"the plant runs short in year 6,", "`strip_ahead`"});

  options.strip_ahead = true;
  const auto ahead = ground.schedule(options);
  CHECK(rounded_by_year(ahead, feed_of) == std::vector<double>{0, 10, 10, 10, 10, 10, 10, 10, 10});
  CHECK(rounded_by_year(ahead, rock_of) == std::vector<double>{0, 10, 10, 10, 20, 25, 25, 10, 10});
  CHECK(ground.log.warnings.empty());
}

TEST_CASE("stripping ahead says when it has no effect") {
  TwoColumns ground("wwm", "wmm");
  (void)ground.schedule({.mining_capacity = 100, .processing_capacity = 10, .strip_ahead = true});
  check_mentions(ground.log.warnings, {"`strip_ahead` has no effect"});
  check_mentions(
      refusal([&] { return ground.schedule({.mining_capacity = 9, .strip_ahead = true}); }),
      {"`processing_capacity`"});
}

TEST_CASE("a pushback works no more benches in a year than it may") {
  TwoColumns ground("wmm", "wwm");
  const auto schedule = ground.schedule({.mining_capacity = 100, .benches_per_year = 2});
  CHECK(rounded_by_year(schedule, rock_of) == std::vector<double>{0, 20, 30, 10});
}

TEST_CASE("a block that needs one below it waits for it, unless many would") {
  TwoColumns ground("wm" + std::string(60, 'm'), "wm" + std::string(60, 'm'));
  ground.mine->slopes = Precedence{std::vector<StrongArc>{{122, 120}}};
  const auto schedule = ground.schedule({.mining_capacity = 10});
  CHECK(schedule.year_of_cell[120] == 2);
  CHECK(schedule.year_of_cell[122] == 2);
  check_mentions(ground.log.warnings, {"1 blocks need others beside or below them"});

  TwoColumns small("wm", "wm");
  small.mine->slopes = Precedence{std::vector<StrongArc>{{2, 0}}};
  check_mentions(refusal([&] { return small.schedule({.mining_capacity = 10}); }),
                 {"1 of its 4 blocks", "schedule=blocks"});
}

TEST_CASE("without capital there is no IRR or payback, though the first year loses money") {
  const auto schedule = TwoColumns("wmm", "wwm").schedule({.mining_capacity = 10});
  CHECK(schedule.years[1].cash() == -10);
  CHECK_FALSE(schedule.irr);
  CHECK_FALSE(schedule.payback);
}

TEST_CASE("a capacity in the wrong unit stops the plan") {
  check_mentions(
      refusal([] { return TwoColumns("wmm", "wwm").schedule({.mining_capacity = 0.01}); }),
      {"6000 years", "not millions"});
}

/// A random mine's shape, with two processes and a metal.
struct RandomPlan {
  explicit RandomPlan(Dice& dice) : mine(random_mine(dice, {9, 8, 7})) {
    const std::size_t cells = mine.blocks.grid().cell_count();
    std::vector<double> tonnes(cells), mill(cells), leach(cells), mining(cells), milling(cells),
        leaching(cells), grade(cells);
    for (Cell cell = 0; cell < cells; ++cell) {
      tonnes[cell] = mine.blocks.is_air(cell) ? 0 : dice.between(5, 15);
      grade[cell] = dice.one_in(2 + mine.blocks.grid().index(cell).k) ? dice.between(1, 20) : 0;
      mill[cell] = 2 * tonnes[cell] * grade[cell];
      leach[cell] = tonnes[cell] * grade[cell];
      mining[cell] = tonnes[cell];
      milling[cell] = 12 * tonnes[cell];
      leaching[cell] = 2 * tonnes[cell];
    }
    mine.blocks = BlockModel(
        mine.blocks.grid(),
        BlockValues::from_destinations(
            {{"waste", {}, mining}, {"mill", mill, milling}, {"leach", leach, leaching}}),
        tonnes);
    mine.limits = {};
    if (const auto* listed = std::get_if<Precedence>(&mine.slopes)) {
      // Mining bench by bench can keep only the arcs that lead upward.
      const Grid& grid = mine.blocks.grid();
      std::vector<StrongArc> arcs(listed->arcs.begin(), listed->arcs.end());
      std::erase_if(arcs,
                    [&](StrongArc arc) { return grid.index(arc.to).k <= grid.index(arc.from).k; });
      mine.slopes = Precedence{arcs};
    }
    valuer.emplace(mine.blocks, std::vector<Metal>{{.name = "cu", .grade = grade}});

    const double rate = mine.blocks.total_tonnes() / dice.between(3, 14) + 1;
    options = {.discount_rate = 0.01 * dice.roll(15),
               .mining_capacity = rate,
               .pushback_count = dice.between(1, 4),
               .capital = 100.0 * dice.roll(3),
               .fixed_cost = 10.0 * dice.roll(3)};
    if (dice.one_in(2)) options.capacities = {{"mill", rate / dice.between(4, 12)}};
    if (dice.one_in(3)) options.capacities["leach"] = rate / dice.between(4, 12);
    if (options.capacities.empty() || dice.one_in(2))
      options.processing_capacity = rate / dice.between(2, 6);
    if (dice.one_in(4)) options.benches_per_year = dice.between(1, 4);
    if (dice.one_in(8)) options.mining_capacity.reset();
    plan = plan_pits(mine, *valuer, solve(mine, {.factors = {0.15, 0.2, 0.3, 0.4, 0.6, 1.0}}),
                     options);
  }

  Mine mine;
  std::optional<Valuer> valuer;
  PlanOptions options;
  Plan plan;
};

void check_totals(const RandomPlan& random, const YearlySchedule& schedule) {
  Quantities years = random.valuer->nothing();
  Quantities pit = years;
  double npv = 0;
  for (std::size_t year = 0; year < schedule.years.size(); ++year) {
    years += schedule.years[year].mined;
    npv += schedule.years[year].cash() / std::pow(1 + *random.options.discount_rate, year);
  }
  for (Cell cell = 0; cell < schedule.year_of_cell.size(); ++cell) {
    REQUIRE((schedule.year_of_cell[cell] != 0) == (random.plan.pushback_of_cell[cell] != 0));
    if (schedule.year_of_cell[cell] != 0) random.valuer->add(cell, pit);
  }
  CHECK(schedule.npv.value == Approx(npv));
  CHECK(years.tonnes() == Approx(pit.tonnes()));
  CHECK(years.value == Approx(pit.value));
  CHECK(years.revenue == Approx(pit.revenue));
  CHECK(years.grade_tonnes[0] == Approx(pit.grade_tonnes[0]));
  for (const int process : {0, 1}) {
    CHECK(years.feeds[process].tonnes == Approx(pit.feeds[process].tonnes));
    CHECK(years.feeds[process].grade_tonnes[0] == Approx(pit.feeds[process].grade_tonnes[0]));
  }
}

void check_capacities(const PlanOptions& options, const Year& year) {
  const auto holds = [&](double tonnes, double capacity) {
    return tonnes <= capacity * (year.duration + 1e-7);
  };
  if (options.mining_capacity) CHECK(holds(year.mined.tonnes(), *options.mining_capacity));
  if (options.processing_capacity)
    CHECK(holds(year.mined.feed_tonnes(), *options.processing_capacity));
  for (const auto& [name, capacity] : options.capacities) {
    CHECK(holds(year.mined.feeds[name == "mill" ? 0 : 1].tonnes, capacity));
  }
}

void check_order(const RandomPlan& random, const YearlySchedule& schedule) {
  const auto& years = schedule.year_of_cell;
  const ClosureGraph graph = reference_graph(random.mine);
  for (std::size_t year = 1; year < schedule.years.size(); ++year) {
    // Air is taken along with the blocks that need it.
    Members mined = members_of(years, year);
    for (bool grew = true; std::exchange(grew, false);) {
      for (const HardArc& arc : graph.hard_arcs) {
        if (mined[arc.from] == 0 || mined[arc.to] != 0) continue;
        REQUIRE(random.mine.blocks.is_air(arc.to));
        mined[arc.to] = 1;
        grew = true;
      }
    }
  }
}

/// Holds the blocks' years to the years' own figures, and each pushback above those before it.
void check_blocks(const RandomPlan& random, const YearlySchedule& schedule) {
  const Grid& grid = random.mine.blocks.grid();
  std::vector<double> tonnes(schedule.years.size());
  std::map<std::pair<int, int>, std::set<int>> benches;  // by year and pushback
  for (Cell cell = 0; cell < grid.cell_count(); ++cell) {
    const int year = schedule.year_of_cell[cell];
    if (year == 0) continue;
    tonnes[year] += random.mine.blocks.tonnes()[cell];
    benches[{year, random.plan.pushback_of_cell[cell]}].insert(grid.index(cell).k);
  }
  for (const auto& [when, worked] : benches) {
    CHECK(std::ssize(worked) <= random.options.benches_per_year.value_or(100));
    for (const auto& [later, others] : benches) {
      if (later.first > when.first && later.second < when.second)
        CHECK(*others.rbegin() < *worked.begin());
    }
  }
  for (std::size_t year = 1; year < tonnes.size(); ++year) {
    // A block's worth at each end of each working.
    const double slack = 2 * 15.0 * static_cast<double>(schedule.years[year].workings.size());
    CHECK(std::abs(tonnes[year] - schedule.years[year].mined.tonnes()) <= slack);
  }
}

double idle_in(const YearlySchedule& schedule) {
  double tonnes = 0;
  for (const Year& year : schedule.years) tonnes += year.idle_tonnes;
  return tonnes;
}

TEST_CASE("random schedules add up to their pits, and keep capacities and slopes") {
  int helped = 0;
  for (unsigned seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    RandomPlan random(dice);
    std::vector<YearlySchedule> schedules;
    for (const bool strip_ahead : {false, true}) {
      random.options.strip_ahead = strip_ahead;
      const auto& schedule = schedules.emplace_back(
          schedule_plan(random.mine, *random.valuer, random.plan, random.options));
      check_totals(random, schedule);
      for (const Year& year : schedule.years) check_capacities(random.options, year);
      check_order(random, schedule);
      if (std::holds_alternative<SlopeCones>(random.mine.slopes)) check_blocks(random, schedule);
    }
    CHECK(idle_in(schedules[1]) <= idle_in(schedules[0]));
    if (idle_in(schedules[1]) < idle_in(schedules[0])) ++helped;

    if (random.options.benches_per_year) continue;
    // The closed form that chooses pushbacks gives the same figures as the years do.
    random.options.strip_ahead = false;
    random.options.capital = random.options.fixed_cost = 0;
    const Npv npv = schedule_plan(random.mine, *random.valuer, random.plan, random.options).npv;
    const Npv closed = random.plan.pits.back().npv->pushbacks;
    CHECK(npv.value == Approx(closed.value));
    CHECK(npv.years == Approx(closed.years));
  }
  CHECK(helped >= 10);
}

}  // namespace
}  // namespace pitcut::test
