#include <pitcut/options.hpp>
#include <pitcut/results.hpp>

#include "paper_mine.hpp"

namespace pitcut::test {
namespace {

const std::string two_priced_blocks =
    "x,y,z,tonnes,cu,one,pct,low\n5,5,5,1000,1,3,80,0.1\n15,5,5,1000,2,4,50,0.2\n";

Npv npv_at_1000_a_year(const std::string& economics) {
  Workspace space;
  const Study study = PaperMine{.economics = economics,
                                .options = "discount-rate = 0.1\nprocessing-capacity = '1kt'"}
                          .study(space);
  const Results results = solve_study(study, space.load(study));
  return results.plan.value_or(Plan()).pits.at(0).npv.value_or(NpvCases()).best;
}

TEST_CASE("dilution adds barren tonnes to the feed, and the plant takes longer") {
  const Quantities sums = whole_model(PaperMine{.economics = "dilution = 0.25"}.load());
  const Feed& feed = sums.feeds.at(0);
  CHECK(sums.ore_tonnes == 1000);
  CHECK(sums.grade(0) == 1);
  CHECK(feed.tonnes == about(1250));
  CHECK(feed.grade_tonnes[0] / feed.tonnes == about(0.8));
  CHECK(feed.recovered[0] == about(10));
  CHECK(feed.processing_cost == about(12'500));
  CHECK(sums.revenue == about(100'000));
  CHECK(sums.value == about(85'500));
  const Npv npv = npv_at_1000_a_year("dilution = '25%'");
  CHECK(npv.years == about(1.25));
  CHECK(npv.value == about(85'500 * (0.8 / 1.1 + 0.2 / 1.21)));
}

TEST_CASE("ore loss takes tonnes and metal from the feed") {
  const Quantities sums = whole_model(PaperMine{.economics = "ore-loss = 0.2"}.load());
  CHECK(sums.ore_tonnes == 1000);
  CHECK(sums.feeds.at(0).tonnes == about(800));
  CHECK(sums.feeds.at(0).recovered[0] == about(8));
  CHECK(sums.value == about(80'000 - 8000 - 2000));
  CHECK(npv_at_1000_a_year("ore-loss = 0.2").years == about(0.8));
}

TEST_CASE("the payable share, selling cost and royalty come off the sales") {
  const PaperMine mine{.economics = "royalty = 0.05",
                       .price = "price = '10,000', selling-cost = 1000, payable = 0.9"};
  CHECK(mine.value() == about(10 * 0.9 * 9000 * 0.95 - 12'000));
  CHECK(mine.value(0.5) == about(0.5 * 10 * 0.9 * 9000 * 0.95 - 12'000));
  CHECK(whole_model(mine.load()).feeds[0].recovered[0] == about(10));

  const PaperMine own{.economics = "royalty = 0.05", .price = "price = 10000, royalty = '10%'"};
  CHECK(own.value() == about(90'000 - 12'000));
  check_mentions(own.log(), {"economics.royalty has no effect"});
}

TEST_CASE("rehabilitation is paid on what is dumped, lost ore too") {
  const PaperMine mine{.economics = "rehabilitation = 0.5\nore-loss = 0.2"};
  CHECK(mine.value(0) == about(-2500));
  CHECK(mine.value(1) == about(80'000 - 8000 - 2000 - 200 * 0.5));
}

TEST_CASE("barren rock is dumped, even where milling it would cost less") {
  const PaperMine mine{.model = "x,y,z,tonnes,cu\n5,5,5,1000,0\n",
                       .economics = "rehabilitation = 15"};
  CHECK(mine.value() == -17'000);
  CHECK(whole_model(mine.load()).feed_tonnes() == 0);
}

TEST_CASE("a recovery follows its curve at the grade of the feed") {
  PaperMine mine{.model = "x,y,z,tonnes,cu\n5,5,5,1000,0.2\n15,5,5,1000,1\n25,5,5,1000,3\n",
                 .mill = "cost = 10, recovery = { cu = [[0.5, 0.7], [1.5, '90%']] }"};
  CHECK(mine.value(1, 0) == about(0.7 * 20'000 - 12'000));
  CHECK(mine.value(1, 1) == about(0.8 * 100'000 - 12'000));
  CHECK(mine.value(1, 2) == about(0.9 * 300'000 - 12'000));
  mine.economics = "dilution = 0.25";
  CHECK(mine.value(1, 1) == about(0.76 * 100'000 - 14'500));
}

TEST_CASE("rock under the cut-off is waste at any factor") {
  PaperMine mine{.model = two_priced_blocks, .economics = "cut-off = 2"};
  CHECK(mine.value(100, 0) == -2000);
  CHECK(mine.value(1, 1) == about(188'000));

  SUBCASE("a destination's own holds for it alone") {
    mine.economics = "destinations.leach = { cost = 1, recovery = { cu = 0.5 } }";
    mine.mill += ", cut-off = { cu = 1.5 }";
    CHECK(mine.value(1, 0) == about(47'000));
    CHECK(mine.value(1, 1) == about(188'000));
  }
  SUBCASE("any one metal may reach its own") {
    mine.economics = "metals.one = { grade-unit = 'g/t', price = 0, price-unit = 'g' }\n";
    check_mentions(PaperMine{mine.model, mine.economics + "cut-off = 2"}.refusal(),
                   {"must name its metal"});
    mine.economics += "cut-off = { cu = 5, one = 4 }";
    CHECK(mine.value(1, 0) == -2000);
    CHECK(mine.value(1, 1) == about(188'000));
  }
}

TEST_CASE("a waste class is never ore") {
  PaperMine mine{.model = "x,y,z,tonnes,cu,class\n5,5,5,1000,1,Inferred\n15,5,5,1000,1,measured\n",
                 .economics = "class-column = 'class'\nwaste-classes = ['inferred', 'unclassed']"};
  CHECK(mine.value(10, 0) == -2000);
  CHECK(whole_model(mine.load()).ore_tonnes == 1000);
  check_mentions(mine.log(), {"\"unclassed\", which no block has"});
  mine.economics = "waste-classes = 'inferred'";
  check_mentions(mine.refusal(), {"needs economics.class-column"});
}

TEST_CASE("every cost, price and recovery may come from a column") {
  const auto second_block = [](PaperMine mine) {
    mine.model = two_priced_blocks;
    return mine.value(1, 1);
  };
  CHECK(second_block({.mining_cost = "'one'"}) == about(200'000 - 14'000));
  CHECK(second_block({.mining_cost = "'1.5 * one'"}) == about(200'000 - 16'000));
  CHECK(second_block({.price = "price = 'pct * 100'"}) == about(100'000 - 12'000));
  CHECK(second_block({.price = "price = 10000, selling-cost = 'pct'"}) == about(199'000 - 12'000));
  CHECK(second_block({.price = "price = 10000, payable = 'low'"}) == about(40'000 - 12'000));
  CHECK(second_block({.mill = "cost = 'one', recovery = { cu = '0.01 * pct' }"}) ==
        about(100'000 - 6000));
  CHECK(second_block({.economics = "royalty = 'low'"}) == about(160'000 - 12'000));
  CHECK(second_block({.economics = "dilution = 'low'"}) == about(200'000 - 14'000));
  CHECK(second_block({.economics = "cost-per-depth = 'low'"}) == about(200'000 - 13'000));
  CHECK(second_block({.economics = "ore-loss = 'low'\nrehabilitation = 'one'"}) ==
        about(160'000 - 8000 - 2000 - 800));
  CHECK(
      second_block({.economics = "rock-column = 'one'\n"
                                 "rocks.4 = { mining-cost = 'low', mill.recovery.cu = 'low' }"}) ==
      about(40'000 - 10'200));
}

TEST_CASE("--grade takes columns, and the keys of [economics]") {
  Workspace space;
  const Options options{{"block-size", "10"},
                        {"grade", "cu"},
                        {"price", "pct"},
                        {"processing-cost", "one"},
                        {"mining-cost", "10*low"}};
  CHECK(space.load(two_priced_blocks, options).mine.blocks.value(1, 1) == about(100'000 - 6000));
  CHECK(option_named("mining-cost").get(space.study_of("", options)) ==
        SettingValue(std::string("10 * low")));

  const LoadedStudy loaded = space.load(
      space.study_with(two_priced_blocks,
                       "block-size = 10\ngrade = 'cu'\nprice = 100\nprocessing-cost = 10\n"
                       "economics = { mining-cost = 2, cut-off = 1.5, dilution = 0.1 }"));
  const Quantities sums = whole_model(loaded);
  CHECK(sums.value == about(200'000 - 11'000 - 4000));
  CHECK(sums.feed_tonnes() == about(1100));
  CHECK(sums.feeds[0].recovered.empty());
}

TEST_CASE("--cost adds up its columns, and a block that earns revenue is fed even at a loss") {
  Workspace space;
  const LoadedStudy loaded =
      space.load("x,y,z,tonnes,rev,a,b\n5,5,5,10,90,30,20\n15,5,5,10,40,30,20\n25,5,5,10,0,0,20\n",
                 {{"block-size", "10"}, {"revenue", "rev"}, {"cost", "a,b"}});
  const Quantities sums = whole_model(loaded);
  CHECK(sums.value == 40 - 10 - 20);
  CHECK(sums.ore_tonnes == 20);
  CHECK(sums.feed_tonnes() == 20);
}

TEST_CASE("among columns of values, the one that never gains is the dump") {
  Workspace space;
  const LoadedStudy loaded =
      space.load("x,y,z,tonnes,mill,dump\n5,5,5,1,9,-2\n15,5,5,10,-1,-2\n25,5,5,100,-2,-2\n",
                 {{"block-size", "10"}, {"value", "mill,dump"}});
  CHECK(Valuer(loaded.mine.blocks).processes() == std::vector<std::string>{"mill"});
  CHECK(whole_model(loaded).feed_tonnes() == 11);
  CHECK(whole_model(loaded).value == 6);
}

TEST_CASE("the valuer gives a parcel's money, feed and metal at every destination") {
  const PaperMine mine{two_priced_blocks,
                       "dilution = 0.25\n"
                       "destinations.leach = { cost = 2, recovery.cu = 0.5, cut-off = 1.5 }"};
  const Valuer valuer(mine.load().mine.blocks);
  const auto sent = [&](Cell cell, std::size_t destination) {
    Quantities sums = valuer.nothing();
    valuer.add({cell}, destination, sums);
    return sums;
  };
  REQUIRE(valuer.destination_count() == 3);
  CHECK(sent(1, 0).value == -2000);
  CHECK(sent(1, 0).waste_tonnes == 1000);
  CHECK(sent(1, 0).feed_tonnes() == 0);
  CHECK(sent(1, 1).value == about(200'000 - 12'500 - 2000));
  CHECK(sent(1, 2).value == about(100'000 - 2500 - 2000));
  CHECK(sent(1, 2).feeds[1].tonnes == about(1250));
  CHECK(sent(1, 2).feeds[1].recovered[0] == about(10));
  CHECK(valuer.may_go({1}, 2));
  CHECK_FALSE(valuer.may_go({0}, 2));
}

TEST_CASE("the quick table of three numbers equals the general formula's") {
  Workspace space;
  const std::string toml =
      "block-size = 10\ngrade = 'low'\nprice = 73\nprocessing-cost = 9\nmining-cost = 2.1\n";
  const auto blocks = [&](const std::string& more) {
    return space.load(space.study_with(two_priced_blocks, toml + more)).mine.blocks;
  };
  const BlockModel quick = blocks("");
  const BlockModel general = blocks("economics.cut-off = 0");
  for (const double factor : {0.0, 0.7, 1.0, 2.0}) {
    for (const Cell cell : {0, 1})
      CHECK(quick.value(cell, factor) == about(general.value(cell, factor)));
  }
}

TEST_CASE("fill needs a cost of its own where the rock's comes from a column") {
  PaperMine mine{.model = "x,y,z,tonnes,cu,mc\n5,5,5,1000,1,3\n5,5,25,1000,0,3\n",
                 .mining_cost = "'mc'",
                 .options = "fill = 2"};
  check_mentions(mine.refusal(), {"economics.fill-cost"});
  mine.economics = "fill-cost = 1.5";
  CHECK(mine.value(1, 1) == about(-3000));
}

TEST_CASE("whatever would let a value fall as the factor rises is refused") {
  const auto refused = [](PaperMine mine, const std::vector<std::string>& words) {
    mine.model = "x,y,z,tonnes,cu,pct,minus\n5,5,5,1000,1,80,-0.5\n";
    check_mentions(mine.refusal(), words);
  };
  refused({.economics = "royalty = 1.2"}, {"line 9", "from 0 to 1"});
  refused({.economics = "royalty = 'pct'"}, {"royalty", "80", "0.01 * pct"});
  refused({.economics = "ore-loss = 'pct'"}, {"ore loss", "from 0 to 1"});
  refused({.price = "price = 'minus'"}, {"minus", "-0.5"});
  refused({.price = "price = '-1 * pct'"}, {"negative"});
  refused({.price = "price = 100, payable = -0.1"}, {"negative"});
  refused({.price = "price = 50, selling-cost = 60"}, {"less than its selling cost"});
  refused({.price = "price = 50, selling-cost = 'pct'"}, {"at 5, 5, 5", "selling cost of 80"});
  refused({.mill = "cost = 1, recovery = { cu = 'minus' }"}, {"minus", "-0.5"});
  refused({.mill = "cost = 1, recovery = { cu = [[0, -0.1], [1, 0.9]] }"}, {"negative"});
}

TEST_CASE("mistyped economics name their cause") {
  const auto curve = [](const std::string& points) {
    return PaperMine{.mill = "cost = 1, recovery = { cu = " + points + " }"}.refusal();
  };
  check_mentions(curve("[[1, 0.5], [1, 0.9]]"), {"must rise"});
  check_mentions(curve("[[1, 0.5]]"), {"2 points"});
  check_mentions(curve("[0.5, 0.9]"), {"[grade, recovery]"});
  check_mentions(curve("[[0, 50], [1, 90]]"), {"from 0 to 1"});
  check_mentions(PaperMine{.mining_cost = "'2,5'"}.refusal(), {"must be a number"});
  check_mentions(PaperMine{.mining_cost = "'mcost'"}.refusal(), {"mcost", "--mining-cost"});
  check_mentions(PaperMine{.economics = "parcels = 'yes'"}.refusal(), {"true or false"});
  check_mentions(PaperMine{.economics = "cut-off = { cuu = 1 }"}.refusal(), {"did you mean"});
  check_mentions(PaperMine{.price = "payable = 1"}.refusal(), {"metals.cu] needs price"});
  check_mentions(PaperMine{.options = "mining-capacity = 20Mt"}.refusal(), {"in quotes"});
}

TEST_CASE("a destination has a capacity, which goes with the economics") {
  const Workspace space;
  Study study = PaperMine{.mill = "cost = 1, recovery.cu = 1, capacity = '2.5 Mt'"}.study(space);
  CHECK(study.analysis.capacities == std::map<std::string, double>{{"mill", 2.5e6}});
  lay_over(study, std::vector<Override>{{"value", "cu"}});
  CHECK(study.analysis.capacities.empty());
}

}  // namespace
}  // namespace pitcut::test
