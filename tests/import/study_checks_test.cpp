// What loading makes of labels, impossible figures and settings that change nothing.

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <string>
#include <utility>
#include <vector>

#include "harness/sample_model.hpp"

namespace pitcut::test {
namespace {

const std::string copper =
    "block-size = 10\n[economics]\nmining-cost = 1\nrock-column = 'rock'\n"
    "[economics.metals.cu]\ngrade-unit = '%'\nprice = 100\nprice-unit = 't'\n"
    "[economics.destinations.mill]\ncost = 5\nrecovery = { cu = 1 }\n";

/// A row of barren blocks of 1 t, one for each label.
std::string barren_rocks(const std::vector<std::string>& labels) {
  std::string text = "i;j;k;tonnes;cu;rock\n";
  for (std::size_t i = 0; i < labels.size(); ++i)
    text += fmt::format("{};0;0;1;0;{}\n", i, labels[i]);
  return text;
}

/// The mining cost of each, where `listed` costs 7 and all else 1.
std::vector<double> costs_of(Workspace& space, const std::vector<std::string>& labels,
                             const std::string& listed) {
  const BlockModel blocks =
      space
          .load(space.study_with(barren_rocks(labels),
                                 copper + "[economics.rocks.'" + listed + "']\nmining-cost = 7\n"))
          .mine.blocks;
  std::vector<double> costs;
  for (Cell cell = 0; cell < labels.size(); ++cell) costs.push_back(-blocks.value(cell, 1));
  return costs;
}

}  // namespace

TEST_CASE("labels match as they look, and numbers only where that is safe") {
  using Costs = std::vector<double>;
  Workspace space;
  CHECK(costs_of(space, {"Óxido\u00A0", "o\u0301xido", "oxido"}, "óxido") == Costs{7, 7, 1});
  CHECK(costs_of(space, {"1.1", "1.10"}, "1.1") == Costs{7, 1});
  CHECK(costs_of(space, {"1.1", "1.10"}, "1.10") == Costs{1, 7});
  CHECK(costs_of(space, {"1,1", "1,10"}, "1.1") == Costs{7, 1});
  CHECK(costs_of(space, {"1", "01"}, "1") == Costs{7, 1});
  CHECK(costs_of(space, {"1.10", "3"}, "1.1") == Costs{7, 1});
  CHECK(costs_of(space, {"2", "2.0", "2,00", "20"}, "2") == Costs{7, 7, 7, 1});
  CHECK(costs_of(space, {"2D1", "20"}, "20") == Costs{1, 7});
  CHECK(space.log().empty());
  check_mentions(refusal([&] {
                   return costs_of(space, {"1.10", "1.100"}, "1.1");
                 }),
                 {"\"1.1\"", "\"1.100\""});
}

TEST_CASE("a vast table of zones is refused, and a long one of misses is cut short") {
  Workspace space;
  Study study = space.study_of(barren_rocks({"z0"}), {{"block-size", "1"}, {"value", "cu"}});
  study.slopes.zone_column = "rock";
  for (int zone = 0; zone < 100; ++zone) study.slopes.zones[fmt::format("z{}", zone)];
  space.load(study);
  check_mentions(space.log(), {"89 more"});
  for (int zone = 0; zone <= 10'000; ++zone) study.slopes.zones[fmt::format("z{}", zone)];
  check_mentions(refusal([&] { return space.load(study); }), {"10001 names", "limit"});
}

TEST_CASE("figures that no mine has") {
  Workspace space;
  const std::string rock = "[economics.rocks.a]\n";
  const std::string rich = "i,j,k,tonnes,cu,rock\n0,0,0,1,100,a\n1,0,0,1,100.5,a\n";
  check_mentions(refusal([&] { return space.load(space.study_with(rich, copper + rock)); }),
                 {"100.5", "line 3", "pure metal has 100"});
  const Study in_ppm = space.study_with(rich, replaced(copper, "'%'", "'ppm'") + rock);
  CHECK(space.load(in_ppm).metals.at(0).grade[1] == 100.5);

  const Options priced{{"block-size", "1"},
                       {"grade", "cu_pct"},
                       {"price", "1"},
                       {"processing-cost", "1"},
                       {"mining-cost", "1"}};
  check_mentions(refusal([&] { return space.load(replaced(rich, "cu", "cu_pct"), priced); }),
                 {"percentage", "100.5", "line 3", "--missing=100.5"});

  const std::string heavy = "x,y,z,sg,value\n5,5,5,2.7,1\n15,5,5,2.7,1\n15,15,15,270,1\n";
  check_mentions(refusal([&] {
                   return space.load(heavy, {{"density", "sg"}});
                 }),
                 {"270", "line 4", "a density that no rock has"});
}

TEST_CASE("an outline that crosses itself") {
  Workspace space;
  const std::string model = SampleModel(Grid({10, 10, 1}, {10, 10, 10})).csv();
  const auto load = [&](const std::string& limit) {
    return space.load(space.study_with(model, "block-size = 10\n[limits]\n" + limit));
  };
  const std::string square = "[0,0], [40,0], [40,40], [0,40]";
  for (const std::string& limit : {std::string("lease = [[0,0], [40,0], [0,40], [40,40]]"),
                                   std::string("exclusions = [[[0,0], [40,40], [40,0], [0,40]]]"),
                                   std::string("lease = [[0,0], [40,0], [0,900], [40,900]]"),
                                   fmt::format("lease = [{0}, {0}]", square)}) {
    check_mentions(refusal([&] { return load(limit); }), {"crosses itself"});
  }
  // Closed by its first corner, and with a hole at the end of a slit.
  for (const char* rest : {"[0,0]", "[0,0], [10,10], [10,30], [30,30], [30,10], [10,10]"}) {
    load(fmt::format("lease = [{}, {}]", square, rest));
    CHECK(space.log().empty());
  }
}

TEST_CASE("a backslash in a path between double quotes is explained") {
  const Workspace space;
  for (const char* line : {R"(out = "runs\base")", R"(topography = "C:\data\ground.asc")",
                           R"(limits.lease = "a\new.csv")"}) {
    check_mentions(refusal([&] { return space.study_with("", line); }),
                   {"line 3", "backslash", "single quotes"});
  }
  CHECK(space.study_with("", R"(out = 'runs\base')").out.filename() == R"(runs\base)");
}

TEST_CASE("a setting that the model leaves without effect says so") {
  Workspace space;
  const std::string model =
      "x,y,z,tonnes,cu,rock,flag,value\n5,5,5,9,1,a,0,1\n5,5,15,9,1,b,0,1\n5,5,25,0,1,air,0,1\n";
  const std::string size = "block-size = 10\n";
  const std::string zones = "[slopes]\nzone-column = 'rock'\n";
  const auto both_rocks = [](const std::string& own) {
    return copper + fmt::format("[economics.rocks]\na = {{ {0} }}\nb = {{ {0} }}\n", own);
  };
  for (const auto& [toml, said] : std::vector<std::pair<std::string, std::string>>{
           {size + zones + "slope = 30\nzones = { a = 40, b = 50 }", "--slope has no effect"},
           {size + zones + "zones = { a = 40, b = 50, air = 20 }", "\"air\", which no block has"},
           {both_rocks("mining-cost = 2"), "--mining-cost has no effect"},
           {both_rocks("mill.cost = 2"), "cost of destination \"mill\" has no effect"},
           {both_rocks("mill.recovery.cu = 0.5"),
            "recovery of \"cu\" at destination \"mill\" has no effect"},
           {both_rocks("mill.recovery.cu = 0"), "price of \"cu\" has no effect"},
           {replaced(both_rocks(""), "mining-cost",
                     "cost-per-depth = 1\ndepth-from = 0\nmining-cost"),
            "cost-per-depth has no effect"},
           {size + "missing = [-77]", "\"-77\", which has no effect"},
           {size + "lowest-bench = 5", "--lowest-bench 5 has no effect"},
           {size + "lowest-bench = 500", "leaves nothing to mine"},
           {size + "fill = 2\nmining-cost = 1", "--fill has no effect"},
           {"missing-value = 0\n" + both_rocks(""), "--missing-value has no effect"},
           {size + "limits.must-mine = 'flag'", "must-mine has no effect"},
           {size + "limits.already-mined = 'flag'", "already-mined has no effect"}}) {
    space.load(space.study_with(model, toml));
    check_mentions(space.log(), {said});
  }
  for (const std::string& toml :
       {fmt::format("{}slope-rule = 'lower-block'\n{}slope = 30\nzones = {{ a = 40 }}", size,
                    zones),
        copper + "[economics.rocks.a]\nmining-cost = 2\nmill = { cost = 1, recovery.cu = 0 }",
        size + "lowest-bench = 6"}) {
    space.load(space.study_with(model, toml));
    CHECK(space.log().empty());
  }
  space.load("id,value\n0,1\n",
             {{"precedence", space.folder.write("a.prec", "0 0\n")}, {"z-down", "true"}});
  check_mentions(space.log(), {"--z-down has no effect"});
}

TEST_CASE("several columns of values are destinations") {
  Workspace space;
  const std::string text = "i,j,k,mill,dump,\"mill,dump\"\n0,0,0,50,-2,7\n1,0,0,-9,-2,7\n";
  CHECK(space.load(text, {{"block-size", "1"}, {"value", "mill,dump"}}).mine.blocks.value(0, 1) ==
        7);
  const BlockValues values =
      space.load(text, {{"block-size", "1"}, {"value", "dump, Mill"}}).mine.blocks.values();
  CHECK(values.at(0, 0.5) == 25);
  CHECK(values.at(1, 0.5) == -2);
  CHECK(values.destinations()[values.best_destination(0, 1)].name == "mill");
  CHECK(!values.is_ore(1, 1));
  check_mentions(refusal([&] {
                   return space.load(text, {{"value", "mill,dmup"}});
                 }),
                 {"did you mean \"dump\""});
  // A parent goes to one destination as a whole.
  const std::string halves = "x,y,z,dx,dy,dz,a,b\n2.5,5,5,5,10,10,9,0\n7.5,5,5,5,10,10,-4,1\n";
  CHECK(space.load(halves, {{"block-size", "10"}, {"value", "a,b"}, {"parcels", "false"}})
            .mine.blocks.value(0, 1) == 5);
}

TEST_CASE("a fraction scales a block's tonnes") {
  Workspace space;
  const std::string text = "i,j,k,f,t,value\n0,0,0,1,8,3\n0,0,1,0.25,8,3\n0,0,2,0,8,\n";
  const auto load = [&](const std::string& model, Options options) {
    options.insert(options.end(), {{"block-size", "10"}, {"fraction", "f"}});
    return space.load(model, options).mine.blocks;
  };
  CHECK(load(text, {{"density", "2"}}).total_tonnes() == 2500);
  const BlockModel blocks = load(text, {{"tonnes", "t"}});
  CHECK(blocks.total_tonnes() == 10);
  CHECK(blocks.value(1, 1) == 3);
  CHECK(blocks.is_air(2));
  check_mentions(refusal([&] { return load(text, {}); }), {"--fraction", "--density"});
  check_mentions(refusal([&] {
                   return load(replaced(text, "0.25", "25"), {{"density", "2"}});
                 }),
                 {"line 3", "percentage"});
}

}  // namespace pitcut::test
