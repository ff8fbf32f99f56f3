// The settings that describe an operation: tables by year, stockpiles and limits on grade.
#include <pitcut/options.hpp>
#include <tuple>

#include "paper_mine.hpp"
#include "schedule/valid_options.hpp"

namespace pitcut::test {
namespace {

std::string refusal_of(const PaperMine& mine) {
  return refusal([&] {
    Workspace space;
    const Study study = mine.study(space);
    schedule::require_valid_project(study.analysis, valuer_of(space.load(study)));
  });
}

TEST_CASE("a study file describes an operation") {
  const Workspace space;
  const PlanOptions options =
      PaperMine{
          .economics =
              "metals.sio2.grade-unit = '%'\nstockpiles.low = {}\n"
              "stockpiles.old = { cost = 0.5, capacity = '5Mt', opening = { tonnes = '3Mt', "
              "cu = 0.3 } }",
          .mill =
              "cost = 10, recovery.cu = 1, capacity = { 1 = 0, 2 = '5,000,000', 4 = '20Mt' }, "
              "max-grade = { sio2 = 5, cu = 2 }, min-grade.cu = 0.4",
          .options =
              "mining-capacity = { 3 = '60Mt', 1 = '20Mt' }\nfixed-cost = { 1 = '2M', 2 = 0 }\n"
              "capital = { 0 = '400M', 2 = '50M' }\ntax-rate = '30%'\nclosure-cost = '25M'\n"
              "discounting = 'middle'\nstockpile-cost = 0\nstrip-ahead = false"}
          .study(space)
          .analysis;
  CHECK(options.early == EarlyYears{.mining_capacity = {20e6, 20e6},
                                    .capacities = {{"mill", {0, 5e6, 5e6}}},
                                    .fixed_cost = {2e6},
                                    .capital = {0, 50e6}});
  CHECK(options.mining_capacity == 60e6);
  CHECK(options.capacities.at("mill") == 20e6);
  CHECK(options.fixed_cost == 0);
  CHECK(options.capital == 400e6);
  CHECK(options.tax_rate == 0.3);
  CHECK(options.closure_cost == 25e6);
  CHECK(options.discounting == Discounting::middle);
  CHECK(options.stockpile_cost == 0);
  CHECK_FALSE(options.strip_ahead);
  CHECK(options.grade_limits ==
        std::vector<GradeLimit>{{"mill", "cu", 0.4, 2}, {"mill", "sio2", {}, 5}});
  CHECK(options.stockpiles ==
        std::vector<Stockpile>{{"low"}, {"old", 0.5, 5e6, 3e6, {{"cu", 0.3}}}});
}

TEST_CASE("a table by year is recorded as it can be typed, and a number replaces all of it") {
  for (const auto& [name, typed, shown] :
       {std::tuple("processing-capacity", "1:5,000, 3: 20kt", "1:5000,3:20000"),
        {"capital", "2:5k", "0:0,2:5000"},
        {"fixed-cost", "1:5,2:5,4:0", "1:5,4:0"},
        {"price", "1:60,2:50,5:55", "1:60,2:50,5:55"},
        {"mining-cost", "1:mcaf,2:mcaf * 2", "1:mcaf,2:2 * mcaf"}}) {
    const Option& option = option_named(name);
    Study study;
    for (const std::string text : {typed, shown}) {
      option.set(study, text);
      CHECK(option.get(study) == SettingValue(std::string(shown)));
    }
    option.set(study, "7");
    CHECK(option.get(study) == SettingValue(7.0));
  }
}

TEST_CASE("a bad figure of an operation is refused, with its name") {
  for (const auto& [line, cause] :
       {std::pair("mining-capacity = { 2 = 5 }", "--mining-capacity must start at year 1"),
        {"mining-capacity = { 0 = 5, 1 = 6 }", "must start at year 1"},
        {"mining-capacity = { 2027 = 5 }", "counted from the project's start"},
        {"mining-capacity = { first = 5 }", "not \"first\""},
        {"mining-capacity = { 1 = 5, 01 = 6 }", "lists year 01 twice"},
        {"mining-capacity = { 1.5 = 5 }", "each figure after its year"},
        {"mining-capacity = { 1 = 5, 9 = 0 }", "must be positive"},
        {"mining-capacity = { 1 = -5, 2 = 5 }", "cannot be negative"},
        {"mining-capacity = {}", "must be a number of tonnes"},
        {"capital = [100, 200]", "capital cannot be a list"},
        {"capital = { -1 = 100 }", "from 0 to 1000"},
        {"tax-rate = 30", "such as 0.3 or 30%"},
        {"closure-cost = -1", "cannot be negative"},
        {"discounting = 'mid'", "one of end, middle"},
        {"dilution = { 1 = 0.1, 2 = 0 }", "cannot change by year"},
        {"price = { 1 = 'p', 2 = 5 }", "the same column in every year"}}) {
    check_mentions(refusal_of({.options = line}), {"line 4", cause});
  }
  for (const auto& [keys, cause] : {std::pair("capacity = [5, 200]", "or a table by year"),
                                    {"max-grade = 5", "a table by metal"},
                                    {"max-grade.cuu = 5", "unknown key \"cuu\""},
                                    {"max-grade.cu = 1, min-grade.cu = 2", "above the greatest"},
                                    {"charge.cu.above = 1", "needs cost"},
                                    {"charge.cu = -1", "cannot be negative"}}) {
    check_mentions(refusal_of({.mill = std::string("cost = 10, recovery.cu = 1, ") + keys}),
                   {cause});
  }
}

TEST_CASE("a stockpile that cannot be valued is refused") {
  for (const auto& [pile, cause] :
       {std::pair("mill = {}", "cannot be named \"mill\""),
        {"old.opening.cu = 1", "needs tonnes"},
        {"old.opening.tonnes = 5", "needs the pile's grades"},
        {"old.opening = { tonnes = 5, au = 1 }", "but the metals are cu"},
        {"old.opening = { tonnes = 5, cu = 300 }", "more than pure metal"},
        {"old = { capacity = 4, opening = { tonnes = 5, cu = 1 } }", "over its capacity"}}) {
    check_mentions(refusal_of({.economics = std::string("stockpiles.") + pile}), {cause});
  }
  const std::string opening = "stockpiles.old.opening = { tonnes = 5, cu = 1 }\n";
  check_mentions(refusal_of({.economics = opening, .mill = "cost = 'tonnes', recovery.cu = 1"}),
                 {"no row in the model"});
  check_mentions(
      refusal_of({.economics = opening + "metals.s = { column = 'cu', grade-unit = '%' }",
                  .mill = "cost = 10, recovery.cu = 1, max-grade.s = 1"}),
      {"needs its grade of \"s\""});

  Workspace space;
  const Valuer one_column =
      valuer_of(space.load("x,y,z,tonnes,value\n5,5,5,1,9\n", {{"block-size", "10"}}));
  check_mentions(
      refusal([&] { schedule::require_valid_project({.stockpile_cost = 1}, one_column); }),
      {"do not tell the two costs apart"});
}

TEST_CASE("a program's early years need a long run, and figures from 0 up") {
  const Valuer valuer = valuer_of(PaperMine().load());
  const auto refusal_with = [&](const EarlyYears& early) {
    return refusal([&] { schedule::require_valid_project({.early = early}, valuer); });
  };
  check_mentions(refusal_with({.mining_capacity = {5}}), {"long run"});
  check_mentions(refusal_with({.capacities = {{"mill", {5}}}}), {"\"mill\"", "long run"});
  check_mentions(refusal_with({.capital = {-5}}), {"cannot be -5"});
}

}  // namespace
}  // namespace pitcut::test
