#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <pitcut/block_schedule.hpp>
#include <pitcut/closure.hpp>
#include <pitcut/export.hpp>
#include <set>

#include "harness/other_solvers.hpp"
#include "schedule/random_schedules.hpp"

namespace pitcut::test {
namespace {

constexpr SearchOptions quick_search{.effort = Effort::quick};

/// The message that the call is refused with.
template <class Call>
std::string refusal_of(const Call& call) {
  try {
    (void)call();
  } catch (const InputError& error) {
    return error.what();
  }
  return "not refused";
}

/// Two columns of ore under waste, worth 100 and 40. Each block uses 1 of the only resource.
ScheduleProblem two_columns() {
  return {.blocks = 4,
          .periods = 2,
          .discount_rate = 0.25,
          .values = {100, -10, 40, -10},
          .precedence = {{0, 1}, {2, 3}},
          .resources = {{.name = "the fleet", .use = {1, 1, 1, 1}, .upper = {2, 2}}}};
}

TEST_CASE("the bound is HiGHS's LP optimum, and the schedule near its integer one" *
          needs_program("highs")) {
  const TempDir folder;
  int feasible = 0;
  int infeasible = 0;
  int optimal = 0;
  for (unsigned seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    const ScheduleProblem problem = random_schedule_problem(seed, 6, 3);
    const auto judged = [&](bool integer) {
      export_problem(problem, folder / "problem.lp", {.integer = integer});
      return highs_result(folder / "problem.lp", folder / "solution");
    };
    const SearchOptions options{.effort = Effort::quick, .seed = seed, .certify = true};
    const auto search = [&] { return schedule_blocks(problem, options); };
    const std::optional<double> fractional = judged(false);
    if (!fractional) {
      CHECK(refusal_of(search).starts_with("no schedule can meet"));
      ++infeasible;
      continue;
    }
    const ScheduleBound bound = bound_schedules(problem, {.certify = true});
    const double noise = 1e-6 * (1 + std::abs(*fractional));
    CHECK(bound.certified);
    CHECK(bound.bound >= *fractional - noise);
    CHECK(bound.bound <= *fractional + 1e-4 * std::abs(*fractional) + noise);
    CHECK(bound.fractional <= *fractional + noise);

    const std::optional<double> whole = judged(true);
    if (!whole) {
      CHECK(refusal_of(search).find("None was found") != std::string::npos);
      continue;
    }
    const BlockSchedule found = search();
    const ScheduleAudit audit = audit_schedule(problem, found.extractions);
    CHECK(audit.breach_count == 0);
    CHECK(found.bound.bound >= *whole - noise);
    CHECK(audit.npv - audit.penalty <= *whole + noise);
    ++feasible;
    optimal += audit.npv - audit.penalty >= *whole - noise ? 1 : 0;
  }
  CHECK(feasible > 90);
  CHECK(infeasible > 1);
  CHECK(optimal > feasible * 3 / 4);
}

TEST_CASE("larger bounds, whose periods must be joined, are HiGHS's too" * needs_program("highs")) {
  const TempDir folder;
  for (unsigned seed = 0; seed < 16; ++seed) {
    CAPTURE(seed);
    const ScheduleProblem problem = random_schedule_problem(seed, 30, 8);
    export_problem(problem, folder / "problem.lp");
    const std::optional<double> optimum = highs_result(folder / "problem.lp", folder / "solution");
    const auto bound = [&] { return bound_schedules(problem, {Effort::long_run, 1, true}).bound; };
    if (optimum) {
      CHECK(bound() == doctest::Approx(*optimum).epsilon(1e-6));
    } else {
      CHECK(refusal_of(bound).starts_with("no schedule can meet"));
    }
  }
}

TEST_CASE("a schedule that can be worked out on paper") {
  ScheduleProblem problem = two_columns();
  const BlockSchedule found = schedule_blocks(problem, quick_search);
  CHECK(found.figures.npv == doctest::Approx(90 + 30 / 1.25));
  CHECK(found.bound.bound == doctest::Approx(90 + 30 / 1.25));
  CHECK(found.figures.periods[1].use == std::vector{2.0});

  // Whole blocks must strip for a year, but the LP takes half of the column in each.
  problem.resources[0].upper = {1, 1};
  const BlockSchedule slower = schedule_blocks(problem, quick_search);
  CHECK(slower.figures.npv == doctest::Approx(-10 + 100 / 1.25));
  CHECK(slower.bound.bound == doctest::Approx(45 + 45 / 1.25));
  CHECK(slower.gap() == doctest::Approx(11));
}

TEST_CASE("each period's pit pays for the weak arcs that it breaks") {
  ScheduleProblem problem = two_columns();
  problem.weak_arcs = {{0, 3, 20}};
  const BlockSchedule found = schedule_blocks(problem, quick_search);
  CHECK(found.figures.npv == doctest::Approx(90 + 30 / 1.25));
  CHECK(found.figures.penalty == doctest::Approx(20 - 20 / 1.25));
  CHECK(found.figures.periods[0].penalty == 20);
  CHECK(found.figures.periods[1].penalty == 0);
}

TEST_CASE("one period with no limits is the best closure with its weak arcs") {
  for (unsigned seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    ScheduleProblem problem{.blocks = 40, .discount_rate = 0.1};
    ClosureGraph graph{problem.blocks};
    std::vector<Weight> weights;
    for (Cell block = 0; block < problem.blocks; ++block) {
      problem.values.push_back(weights.emplace_back(dice.between(-9, 9)));
      const HardArc hard = graph.hard_arcs.emplace_back(HardArc{block, dice.cell(40)});
      const SoftArc soft =
          graph.soft_arcs.emplace_back(SoftArc{block, dice.cell(40), dice.roll(4)});
      problem.precedence.push_back({hard.from, hard.to});
      problem.weak_arcs.push_back({soft.from, soft.to, static_cast<double>(soft.cost)});
    }
    const auto best = static_cast<double>(max_closure(graph, weights).objective);
    const BlockSchedule found = schedule_blocks(problem, quick_search);
    CHECK(found.figures.npv - found.figures.penalty == doctest::Approx(best));
    CHECK(found.bound.bound == doctest::Approx(best));
  }
}

TEST_CASE("a seed gives one schedule on any number of threads") {
  ScheduleProblem problem = random_schedule_problem(3, 24, 6);
  problem.resources.resize(1);
  problem.limits = {};
  const auto outcome = [&](int threads) {
    const BlockSchedule found = schedule_blocks(problem, quick_search, {.threads = threads});
    std::vector<double> numbers{found.bound.bound, found.figures.npv};
    for (const Extraction line : found.extractions) {
      numbers.insert(numbers.end(), {1.0 * line.block, 1.0 * line.destination, 1.0 * line.period});
    }
    return numbers;
  };
  const std::vector<double> alone = outcome(1);
  CHECK(alone.size() > 50);
  CHECK(outcome(2) == alone);
  CHECK(outcome(5) == alone);
}

TEST_CASE("limits that cannot be met are named, with their period") {
  ScheduleProblem problem = two_columns();
  const auto search = [&] { return schedule_blocks(problem, quick_search); };
  problem.resources.push_back({.name = "the mill", .use = {1, 0, 1, 0}, .lower = {0, 3}});
  CHECK(refusal_of(search).starts_with(
      "no schedule can meet the lower limit of 3 on the mill in period 1"));

  // The fleet can uncover only one block of ore in the first period.
  problem.resources[1].lower = {2, 0};
  problem.first_period_number = 1;
  CHECK(refusal_of(search) ==
        "no schedule can meet the lower limit of 2 on the mill in year 1, while it keeps the other "
        "limits");

  problem.resources[1].lower = problem.resources[1].upper = {0.5, 0.5};
  CHECK(refusal_of(search).find("None was found that meets the") != std::string::npos);
  CHECK(bound_schedules(problem).bound > 0);

  problem.resources[1].upper = {0.4, 1};
  CHECK(refusal_of(search).find("limits of the mill in year 1") != std::string::npos);
}

TEST_CASE("a problem in which nothing pays has an empty schedule") {
  for (const std::size_t blocks : {0, 3}) {
    const ScheduleProblem problem{
        .blocks = blocks, .periods = 3, .values = std::vector<double>(blocks, -1)};
    const BlockSchedule found = schedule_blocks(problem, {.certify = true});
    CHECK(found.extractions.empty());
    CHECK(found.bound.bound == 0);
  }
}

TEST_CASE("a schedule problem whose parts do not fit is refused") {
  const auto refusal_after = [](const auto& spoil) {
    ScheduleProblem problem = two_columns();
    spoil(problem);
    return refusal_of([&] { return bound_schedules(problem); });
  };
  const auto check = [&](std::string_view words, const auto& spoil) {
    const std::string message = refusal_after(spoil);
    CHECK_MESSAGE(message.find(words) != std::string::npos, message);
  };
  check("3 values", [](auto& problem) { problem.values.pop_back(); });
  check("block 1 is worth nan", [](auto& problem) { problem.values[1] = std::nan(""); });
  check("only 4 blocks", [](auto& problem) { problem.precedence.push_back({0, 4}); });
  check("costs -1", [](auto& problem) { problem.weak_arcs.push_back({0, 1, -1}); });
  check("1000 periods", [](auto& problem) { problem.periods = 0; });
  check("discount rate", [](auto& problem) { problem.discount_rate = -0.1; });
  check("the fleet has 1 limits", [](auto& problem) { problem.resources[0].upper.pop_back(); });
  check("the fleet has 3 amounts", [](auto& problem) { problem.resources[0].use.pop_back(); });
  check("block 0 must be mined", [](auto& problem) {
    problem.limits = {Limit::must_mine, Limit::must_leave, Limit::none, Limit::none};
  });
  CHECK_THROWS_WITH_AS(require_room_for_schedule(2'000'000'000, 1000, 64, 256),
                       doctest::Contains("2000000000 blocks"), TooLarge);
}

TEST_CASE("a schedule shows its progress, and stops when asked") {
  for (const std::string_view stop_at : {"bounding", "scheduling"}) {
    std::stop_source source;
    std::set<std::string> stages;
    const Context context{.progress =
                              [&](std::string_view stage, double) {
                                stages.emplace(stage);
                                if (stage == stop_at) source.request_stop();
                              },
                          .stop = source.get_token()};
    CHECK_THROWS_AS((void)schedule_blocks(two_columns(), quick_search, context), Stopped);
    CHECK(stages.size() == (stop_at == "bounding" ? 1 : 2));
  }
}

}  // namespace
}  // namespace pitcut::test
