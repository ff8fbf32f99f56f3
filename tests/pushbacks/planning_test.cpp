#include <doctest/doctest.h>

#include <cmath>
#include <pitcut/error.hpp>
#include <pitcut/planning.hpp>
#include <random>

#include "schedule/schedule.hpp"

namespace pitcut {
namespace {

using doctest::Approx;

PitSet pit_set(const BlockModel& blocks, const std::vector<PitNumber>& pit_of_cell, int count) {
  PitSet set{pit_of_cell};
  for (int number = 1; number <= count; ++number) {
    Pit& pit = set.pits.emplace_back(Pit{.factor = 1.0 * number / count, .tonnes = 0});
    for (Cell cell = 0; cell < pit_of_cell.size(); ++cell) {
      if (pit_of_cell[cell] == 0 || pit_of_cell[cell] > number) continue;
      ++pit.blocks;
      *pit.tonnes += blocks.tonnes()[cell];
    }
  }
  return set;
}

/// A section of 10 t blocks, 5 high, whose base is at 100.
///
///   pit 1   pit 2
///    -10     -10
///    121      44
Plan section_plan(const PlanOptions& options) {
  const BlockModel blocks(Grid({2, 1, 2}, {5, 5, 5}, {0, 0, 100}),
                          BlockValues::from_values({121, 44, -10, -10}), {10, 10, 10, 10});
  const std::vector<Metal> metals{{.name = "cu", .grade = {3, 1, 0.2, 0.2}}};
  return plan_pits(Mine{blocks}, Valuer(blocks, metals), pit_set(blocks, {1, 2, 1, 2}, 2), options);
}

/// Shells of one block each, side by side, and the pits that end the pushbacks chosen from them.
std::vector<PitNumber> chosen(const std::vector<double>& tonnes, const std::vector<double>& values,
                              const PlanOptions& options) {
  const int count = static_cast<int>(tonnes.size());
  const BlockModel blocks(Grid({count, 1, 1}), BlockValues::from_values(values), tonnes);
  std::vector<PitNumber> pits;
  for (int pit = 1; pit <= count; ++pit) pits.push_back(pit);
  std::vector<PitNumber> ends;
  for (const Pushback& pushback :
       plan_pits(Mine{blocks}, Valuer(blocks), pit_set(blocks, pits, count), options).pushbacks) {
    ends.push_back(pushback.pit);
  }
  return ends;
}

TEST_CASE("a pit's quantities are cumulative and incremental, and its grades are the ore's") {
  const Plan plan = section_plan({});
  const PitFigures& pit = plan.pits[1];
  CHECK(pit.total.ore_tonnes == 20);
  CHECK(pit.total.waste_tonnes == 20);
  CHECK(pit.total.strip_ratio() == 1);
  CHECK(pit.total.grade(0) == 2);
  CHECK(pit.total.value == 145);
  CHECK(pit.added.grade(0) == 1);
  CHECK(pit.added.value == 34);
  CHECK(pit.depth == 10);
  CHECK(pit.floor_elevation == 100);
  CHECK_FALSE(pit.npv);

  REQUIRE(plan.pushbacks.size() == 1);
  const BenchQuantities& top = plan.pushbacks[0].benches.at(0);
  CHECK(top.bench == 1);
  CHECK(top.value == -20);
  CHECK_FALSE(top.strip_ratio());
}

TEST_CASE("NPV at one block a year, worked on paper") {
  const NpvCases npv = *section_plan({.discount_rate = 0.1, .mining_capacity = 10}).pits[1].npv;
  CHECK(npv.best.value == Approx(-10 / 1.1 + 121 / 1.21 - 10 / 1.331 + 44 / 1.4641));
  // The lower bench is mined as an even mixture, of 82.5 a year.
  CHECK(npv.worst.value == Approx(-10 / 1.1 - 10 / 1.21 + 82.5 / 1.331 + 82.5 / 1.4641));
  CHECK(npv.best.years == Approx(4));
  CHECK(npv.pushbacks.value == npv.worst.value);

  const Plan staged =
      section_plan({.discount_rate = 0.1, .mining_capacity = 10, .pushbacks = {1, 2}});
  CHECK(staged.pits[1].npv->pushbacks.value == npv.best.value);
}

TEST_CASE("NPV when the plant is the limit, worked on paper") {
  const NpvCases npv = *section_plan({.discount_rate = 0.1, .processing_capacity = 16}).pits[1].npv;
  // Year 1 takes all of pit 1, the waste of pit 2 and 6 t of its ore.
  CHECK(npv.best.value == Approx((111 - 10 + 0.6 * 44) / 1.1 + 0.4 * 44 / 1.21));
  CHECK(npv.best.years == Approx(1.25));
  CHECK(section_plan({.discount_rate = 0, .mining_capacity = 3}).pits[1].npv->worst.value ==
        Approx(145));
}

TEST_CASE("a schedule agrees with one that mines a crumb at a time") {
  for (unsigned seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    std::mt19937 random(seed);
    const auto between = [&](double low, double high) {
      return std::uniform_real_distribution(low, high)(random);
    };
    const double mine = between(5, 60);
    const double plant = between(3, 30);
    schedule::Schedule schedule(
        {.discount_rate = 0.08, .mining_capacity = mine, .processing_capacity = plant}, {});
    constexpr int crumbs = 20'000;
    double npv = 0, rock = 0, ore = 0, discount = 1 / 1.08;
    int years_done = 0;
    for (int count = 0; count < 6; ++count) {
      const double tonnes = between(1, 100);
      const schedule::Slice slice{
          tonnes, {count % 3 == 0 ? 0 : between(0, tonnes)}, between(-9, 50)};
      schedule.mine(slice);
      for (int crumb = 0; crumb < crumbs; ++crumb) {
        if (rock >= mine || ore >= plant) {
          rock = ore = 0;
          discount /= 1.08;
          ++years_done;
        }
        rock += slice.tonnes / crumbs;
        ore += slice.feeds[0] / crumbs;
        npv += slice.value / crumbs * discount;
      }
    }
    CHECK(schedule.npv().value == Approx(npv).epsilon(0.002));
    CHECK(schedule.npv().years ==
          Approx(years_done + std::max(rock / mine, ore / plant)).epsilon(0.002));
  }
}

TEST_CASE("pushbacks are as even as the pits and the minimum allow") {
  using Ends = std::vector<PitNumber>;
  const std::vector<double> tonnes{10, 10, 10, 25, 5, 30};
  CHECK(chosen(tonnes, tonnes, {.pushback_count = 3}) == Ends{3, 5, 6});
  CHECK(chosen(tonnes, tonnes, {.pushback_count = 3, .min_pushback_tonnes = 31}) == Ends{4, 6});
  CHECK(chosen(tonnes, tonnes, {.pushback_count = 3, .min_pushback_tonnes = 500}) == Ends{6});
  CHECK(chosen(tonnes, tonnes, {.pushback_count = 9}).size() == 6);
  CHECK(chosen(tonnes, tonnes, {.final_pit = 5, .pushback_count = 2}) == Ends{3, 5});
  CHECK(chosen(tonnes, tonnes, {.final_pit = 5, .pushbacks = {2}}) == Ends{2, 5});
}

TEST_CASE("with a discount rate, pushbacks bring rich rock forward as far as the minimum allows") {
  const std::vector<double> tonnes(6, 10);
  const std::vector<double> values{100, 1, 1, 1, 1, 1};
  PlanOptions options{.discount_rate = 0.1, .mining_capacity = 10, .pushback_count = 2};
  CHECK(chosen(tonnes, values, options).front() == 1);
  options.min_pushback_tonnes = 20;
  CHECK(chosen(tonnes, values, options).front() == 2);
}

TEST_CASE("plan options that make no sense are refused") {
  const std::vector<PlanOptions> refused{{.discount_rate = 10, .mining_capacity = 1},
                                         {.discount_rate = 0.1},
                                         {.mining_capacity = 1},
                                         {.discount_rate = 0.1, .processing_capacity = 0},
                                         {.final_pit = 3},
                                         {.final_pit = 1, .pushbacks = {2}},
                                         {.pushbacks = {2, 1}},
                                         {.pushbacks = {1}, .pushback_count = 1},
                                         {.pushback_count = 0}};
  for (const PlanOptions& options : refused) CHECK_THROWS_AS(section_plan(options), InputError);
}

}  // namespace
}  // namespace pitcut
