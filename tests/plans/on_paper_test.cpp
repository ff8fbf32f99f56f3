// One case for each rule of a plan. sections.hpp gives their prices and costs.

#include <doctest/doctest.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "plans/sections.hpp"

namespace pitcut::test {
namespace {

using doctest::Approx;
using Figures = std::vector<double>;

/// A figure of each year from 1, in thousands to three places.
template <class Figure>
Figures by_year(const Planned& planned, const Figure& figure) {
  Figures figures;
  for (const Year& year : std::span(planned.schedule().years).subspan(1)) {
    figures.push_back(std::round(figure(year)) / 1000);
  }
  return figures;
}

void check_cash(const Planned& planned, const Figures& expected) {
  const Figures cash = by_year(planned, [](const Year& year) { return year.cash(); });
  CHECK_MESSAGE(cash == expected, fmt::format("the cash is {}", fmt::join(cash, ", ")));
}

Figures pushback_sizes(const Planned& planned) {
  Figures sizes;
  for (const Pushback& one : planned.plan().pushbacks) sizes.push_back(one.added.tonnes() / 1000);
  return sizes;
}

const std::string silica = R"(metals.sio2 = { grade-unit = "%", price = 0, price-unit = "t" })";

TEST_CASE("the cut-off is high while rich ore waits, and falls at the end") {
  const Planned planned = Section{{"1.2", "10", "1.2"}}.planned();
  check_cash(planned, {88, 1});
  CHECK(planned.npv() == Approx(88e3 / 1.1 + 1e3 / 1.21));
  CHECK(planned.year(1).cut_offs[0].value().grades[0] == Approx(10));
  CHECK(planned.year(1).cut_offs[0].value().revenue == Approx(100));
  CHECK(planned.year(2).cut_offs[0].value().grades[0] == Approx(1.2));
  CHECK(planned.year(1).mined.waste_tonnes == Approx(1000));
  CHECK(planned.schedule().destination_of_parcel == std::vector<std::uint8_t>{1, 1, 0});
  CHECK(planned.schedule().feed_year_of_parcel == std::vector<std::uint16_t>{2, 1, 0});
}

TEST_CASE("a full leach pad does not stop the mine") {
  const Planned planned =
      Section{
          .benches = {"1", "1", "10"},
          .economics = "destinations.leach = { cost = 2, capacity = 500, recovery = { cu = 0.5 } }"}
          .planned();
  check_cash(planned, {89 + 0.5 * 2 - 1.5});
}

TEST_CASE("a small leach pad takes nothing from what the mill alone would earn") {
  std::string bench = "10 2";
  for (int pair = 1; pair < 4; ++pair) bench += " 10 2";
  Section section{.benches = {bench}, .keys = "mining-capacity = 4000", .mill = "capacity = 2000"};
  const double mill_alone = section.planned().npv();
  CHECK(mill_alone >= (176e3 / 1.1 + 176e3 / 1.21) * (1 - 1e-9));
  section.economics = "destinations.leach = { cost = 1, capacity = 100, recovery = { cu = 0.6 } }";
  CHECK(section.planned().npv() > mill_alone);
}

TEST_CASE("under a value for each destination, marginal ore uses the mill's capacity") {
  const TempDir folder;
  folder.write("model.csv", "x,y,z,tonnes,mill,waste\n5,5,15,1000,-1e3,-2e3\n5,5,5,1000,38e3,-2e3");
  const Planned planned(folder.write("study.toml", R"(format = 1
model = "model.csv"
block-size = 10
value = "mill,waste"
discount-rate = "10%"
processing-capacity = 1000
)"));
  check_cash(planned, {36});
}

TEST_CASE("the final pit leaves ore that cannot pay its fixed costs") {
  const Planned planned =
      Section{.benches = {"10", "1.2"}, .keys = "factors = '0.5,1'\nfixed-cost = 5000"}.planned();
  CHECK(planned.plan().final_pit == 1);
  check_cash(planned, {84});
}

TEST_CASE("the number of pushbacks is chosen, and each has at least a year's mining") {
  Section section{.benches = {"10 10 2 2"},
                  .keys = "factors = '0.5,1'\nmining-capacity = 2000",
                  .mill = "capacity = 2000"};
  const Planned staged = section.planned();
  CHECK(pushback_sizes(staged) == Figures{2, 2});
  check_cash(staged, {178, 18});

  section.benches = {"10 2 2 2"};
  CHECK(std::ranges::min(pushback_sizes(section.planned())) >= 2);
}

TEST_CASE("the user's own pushbacks are kept, though they are narrow and poor") {
  Section section{.benches = {"2,1 10,0 10,0 10,0"},
                  .columns = "cu,phase",
                  .keys = "pushback-column = 'phase'\n"};
  CHECK(section.planned().plan().pushback_of_cell == std::vector<PitNumber>{1, 0, 0, 0});

  section.keys += "pushback-count = 2\npushback-width = 20";
  const Planned planned = section.planned();
  CHECK(planned.plan().pushback_of_cell == std::vector<PitNumber>{1, 2, 2, 2});
  check_cash(planned, {88, 89, 89});
}

TEST_CASE("stockpiled ore pays for its mining at once, and for the rest when it is fed") {
  const Planned planned = Section{.benches = {"2", "10"}, .keys = "stockpile-cost = 1"}.planned();
  check_cash(planned, {89 - 1, 20 - 10 - 1});
  CHECK(planned.year(1).mined.ore_tonnes == Approx(2000));
  CHECK(planned.year(1).stockpiles.at(0).left == Approx(1000));
  CHECK(planned.year(2).mined.tonnes() == 0);
  CHECK(planned.year(2).rehandling_cost == Approx(1000));
  CHECK_FALSE(planned.year(2).cut_offs[0]);
  CHECK(planned.schedule().year_of_cell == std::vector<std::uint16_t>{1, 1});
  CHECK(planned.schedule().feed_year_of_parcel == std::vector<std::uint16_t>{1, 2});
}

TEST_CASE("a stockpile that costs more than its ore earns is not used") {
  check_cash(Section{.benches = {"2", "20"}, .keys = "stockpile-cost = 11"}.planned(), {188});
}

TEST_CASE("a stockpile holds no more than its capacity") {
  check_cash(
      Section{.benches = {"2", "20"}, .economics = "stockpiles.low = { cost = 1, capacity = 400 }"}
          .planned(),
      {188, 3.6});
}

TEST_CASE("one pile gives back its mean grade, and piles by grade give the richer ore first") {
  const std::vector<std::string> benches{"2", "4", "20"};
  const Planned mixed =
      Section{.benches = benches, .economics = "stockpiles.low = { cost = 1 }"}.planned();
  check_cash(mixed, {187, 19, 19});
  CHECK(mixed.year(2).mined.feeds[0].grade_tonnes[0] == Approx(3000));
  check_cash(Section{.benches = benches, .keys = "stockpile-cost = 1"}.planned(), {187, 29, 9});
}

TEST_CASE("an opening balance is fed in its turn, mixes with new ore, and may be left") {
  const auto with_opening = [](const std::vector<std::string>& benches, double grade) {
    return Section{
        .benches = benches,
        .economics = fmt::format(
            "stockpiles.old = {{ cost = 1, opening = {{ tonnes = 1000, cu = {} }} }}", grade)}
        .planned();
  };
  check_cash(with_opening({"10"}, 3), {89, 19});
  check_cash(with_opening({"10"}, 20), {189, 89});
  check_cash(with_opening({"4", "20"}, 2), {188, 19, 19});
  check_cash(with_opening({"10"}, 0.5), {89});
}

TEST_CASE("a limit on the feed's grade admits only as much as can be blended") {
  check_cash(Section{.benches = {"6,2 6,8"},
                     .columns = "cu,sio2",
                     .mill = "capacity = 5000, max-grade = { sio2 = 4 }",
                     .economics = silica}
                 .planned(),
             {49 + 0.5 * 49 - 0.5});
  check_cash(
      Section{.benches = {"10 2"}, .mill = "capacity = 5000, min-grade = { cu = 8.4 }"}.planned(),
      {89 + 0.25 * 9 - 0.75});
}

TEST_CASE("a contaminant is charged for above its free grade") {
  check_cash(Section{.benches = {"6,2", "6,8"},
                     .columns = "cu,sio2",
                     .mill = "capacity = 1000, charge.sio2 = { cost = 1.5, above = 4 }",
                     .economics = silica}
                 .planned(),
             {49, 49 - 1.5 * 4});
}

TEST_CASE("ore that is over a limit waits in a stockpile for ore to blend it with") {
  check_cash(Section{.benches = {"6,8", "6,2"},
                     .columns = "cu,sio2",
                     .keys = "mining-capacity = 1000\nstockpile-cost = 1",
                     .mill = "capacity = 2000, max-grade = { sio2 = 5 }",
                     .economics = silica}
                 .planned(),
             {-1, 49 + 49});
}

TEST_CASE("capacities ramp up, from a first year without a mill") {
  check_cash(Section{.benches = {"0", "10", "10", "10"},
                     .keys = "mining-capacity = { 1 = 1000, 3 = 2000 }",
                     .mill = "capacity = { 1 = 0, 2 = 5000 }"}
                 .planned(),
             {-1, 89, 178});
}

TEST_CASE("each year has its own prices and costs, and the mine may wait for better ones") {
  const std::vector<std::string> benches{"10", "10"};
  check_cash(Section{.benches = benches, .price = "{ 1 = 2000, 2 = 1000 }"}.planned(), {189, 89});
  check_cash(Section{.benches = benches, .price = "{ 1 = 300, 2 = 1000 }"}.planned(), {0, 89, 89});
  check_cash(
      Section{
          .benches = benches, .mill_cost = "{ 1 = 12, 2 = 10 }", .mining_cost = "{ 1 = 3, 2 = 1 }"}
          .planned(),
      {85, 89});
}

TEST_CASE("stockpiled ore sells at the price of the year in which it is fed") {
  check_cash(Section{.benches = {"2", "10"},
                     .keys = "stockpile-cost = 1",
                     .mining_cost = "{ 1 = 1, 2 = 4 }",
                     .price = "{ 1 = 2000, 2 = 1500, 3 = 1000 }"}
                 .planned(),
             {189 - 1, 30 - 10 - 1});
}

TEST_CASE("capital is spent in its years, and the last year pays for closure and its share") {
  const Planned planned = Section{.benches = {"10", "10", "10"},
                                  .keys =
                                      "capital = { 0 = 100e3, 2 = 30e3, 4 = 10e3 }\n"
                                      "fixed-cost = 20e3\nclosure-cost = 15e3",
                                  .mill = "capacity = 2000"}
                              .planned();
  check_cash(planned, {178 - 20, 89 - 10 - 30 - 15, 0, -10});
  CHECK(planned.npv() == Approx(-100e3 + 158e3 / 1.1 + 34e3 / 1.21 - 10e3 / 1.4641));
  CHECK(planned.schedule().npv.years == Approx(1.5));
}

TEST_CASE("the mine is not kept open to put off its closure") {
  check_cash(Section{.benches = {"10", "10"}, .keys = "closure-cost = 150e3"}.planned(),
             {89, 89 - 150});
}

TEST_CASE("nor does the last bench wait for a later closure to save its tax") {
  const Planned planned =
      Section{.benches = {"10", "10"}, .keys = "closure-cost = 150e3\ntax-rate = '30%'"}.planned();
  check_cash(planned, {89 - 26.7, 89 - 150});
}

TEST_CASE("a pit that loses still waits for its mill") {
  const Section section{.benches = {"0", "1.15"},
                        .keys = "factors = '3'\nfinal-pit = 1",
                        .mill = "capacity = { 1 = 0, 3 = 1000 }"};
  check_cash(section.planned(), {0, 0, -1 + 0.5});
}

TEST_CASE("tax starts once the capital is recovered") {
  const Planned planned =
      Section{.benches = {"10", "10", "10"}, .keys = "capital = 100e3\ntax-rate = '30%'"}.planned();
  CHECK(by_year(planned, [](const Year& year) { return year.tax; }) == Figures{0, 23.4, 26.7});
  CHECK(planned.npv() == Approx(-100e3 + 89e3 / 1.1 + 65.6e3 / 1.21 + 62.3e3 / 1.331));
}

TEST_CASE("cash may count in the middle of its year, but the first capital is not discounted") {
  const Planned planned =
      Section{.benches = {"12.1"}, .keys = "capital = 100e3\ndiscounting = 'middle'"}.planned();
  CHECK(planned.npv() == Approx(-100e3 + 110e3 / std::sqrt(1.1)));
  CHECK(planned.schedule().irr.value() == Approx(0.21));
}

TEST_CASE("an IRR is given only where it is the only one, and payback only where it lasts") {
  const Planned twice =
      Section{.benches = {"24.1"}, .keys = "capital = { 0 = 100e3, 2 = 132e3 }"}.planned();
  check_cash(twice, {230, -132});  // 10% and 20% both give an NPV of 0
  CHECK_FALSE(twice.schedule().irr);
  CHECK_FALSE(twice.schedule().payback);

  const Planned late =
      Section{.benches = {"16.1", "7.1", "7.1"}, .keys = "capital = { 0 = 100e3, 2 = 140e3 }"}
          .planned();
  check_cash(late, {150, -80, 60});
  CHECK(late.schedule().payback.value() == Approx(2.5));
}

}  // namespace
}  // namespace pitcut::test
