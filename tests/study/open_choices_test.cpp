// A choice that moves the pit must be stated, and one that does not need not be.
#include <fmt/format.h>

#include "harness/command_line.hpp"
#include "paper_mine.hpp"

namespace pitcut::test {
namespace {

double pit_value(const PaperMine& mine) { return solve(mine.load().mine).pits.back().value; }

/// Two blocks side by side, each worth 88,000 at 1% copper.
PaperMine classed(const std::string& second_class, const std::string& listed = "",
                  double second_grade = 1) {
  return {fmt::format("x,y,z,tonnes,cu,class\n5,5,5,1000,1,Indicated\n15,5,5,1000,{},{}\n",
                      second_grade, second_class),
          "class-column = 'class'\n" + listed};
}

TEST_CASE("a class column needs its waste classes") {
  check_mentions(classed("Inferred").refusal(),
                 {"--waste-classes none", "\"Inferred\"", "1000 t worth 88000", "176000"});
  check_mentions(classed("3").refusal(), {"--waste-classes"});
  CHECK(pit_value(classed("Inferred", "waste-classes = 'inferred'")) == about(88'000));
  CHECK(pit_value(classed("Inferred", "waste-classes = []")) == about(176'000));
  CHECK(pit_value(classed("Inferred", "waste-classes = 'none'")) == about(176'000));
  CHECK(pit_value(classed("none", "waste-classes = ['none']")) == about(88'000));

  SUBCASE("unless the pit's ore is all of classes that reserves admit") {
    CHECK(pit_value(classed("MEASURED")) == about(176'000));
    CHECK(pit_value(classed("Measured", "waste-classes = 'inferred'")) == about(176'000));
    CHECK(pit_value(classed("Inferred", "", 0.05)) == about(88'000));
  }
  SUBCASE("and they must be spelt as the model spells them") {
    check_mentions(classed("Inferred", "waste-classes = 'infered'").refusal(), {"did you mean"});
    check_mentions(classed("INF", "waste-classes = 'inferred'").refusal(), {"\"INF\""});
    check_mentions(classed("3", "waste-classes = 'inferred'").refusal(), {"lists no class"});
  }
}

TEST_CASE("a column of values that pays for inferred rock must be owned up to") {
  Workspace space;
  const auto model = [](int value) {
    return fmt::format("x,y,z,value,class\n5,5,5,9,measured\n15,5,5,{},inferred\n", value);
  };
  Options options{{"block-size", "10"}, {"class-column", "class"}};
  CHECK(space.load(model(-1), options).mine.blocks.value(1, 1) == -1);
  check_mentions(refusal([&] { return space.load(model(5), options); }), {"model's columns"});
  options.push_back({"waste-classes", "none"});
  CHECK(space.load(model(5), options).mine.blocks.value(1, 1) == 5);
}

TEST_CASE("a rock type that is misspelt, or of another model, is refused") {
  const auto with_rock = [](const std::string& label, const std::string& listed) {
    return PaperMine{"x,y,z,tonnes,cu,rock\n5,5,5,1000,1," + label + "\n15,5,5,1000,1,zone1\n",
                     "rock-column = 'rock'\n" + listed};
  };
  const std::string oxide = "rocks.oxide.mining-cost = 1\n";
  check_mentions(with_rock("oxyde", oxide + "rocks.zone1.mining-cost = 3").refusal(), {"oxyde"});
  check_mentions(with_rock("7", oxide).refusal(), {"lists no rock type", "\"7\", \"zone1\""});
  CHECK(with_rock("oxide", oxide + "rocks.zone2.mining-cost = 3").value() == about(89'000));
}

TEST_CASE("a cost per depth needs its datum on uneven ground") {
  // A section: one block of ore on flat ground at 10, and far from it a hill.
  const auto with_hill = [](int benches, const std::string& economics) {
    std::string model = "x,y,z,tonnes,cu\n5,5,5,1000,1\n";
    for (int i = 1; i < 40; ++i) model += fmt::format("{},5,5,1000,0\n", 10 * i + 5);
    for (int k = 1; k <= benches; ++k) model += fmt::format("395,5,{},1000,0\n", 10 * k + 5);
    return PaperMine{model, economics};
  };
  check_mentions(with_hill(20, "cost-per-depth = 0.01").refusal(),
                 {"--depth-from", "between 10 and 210"});
  CHECK(pit_value(with_hill(20, "cost-per-depth = 0.01\ndepth-from = 10")) == about(87'950));
  CHECK(pit_value(with_hill(0, "cost-per-depth = 0.01")) == about(87'950));
  CHECK(pit_value(with_hill(1, "cost-per-depth = 0.01")) == about(87'850));
}

TEST_CASE("sub-blocks need parcels stated where merging them changes the pit") {
  const auto halves = [](double first, double second) {
    return fmt::format(
        "x,y,z,dx,dy,dz,tonnes,cu\n2.5,5,5,5,10,10,1000,{}\n7.5,5,5,5,10,10,1000,{}\n", first,
        second);
  };
  const std::string beside = "15,5,5,10,10,10,2000,0\n";
  check_mentions(PaperMine{halves(0.18, 0) + beside}.refusal(), {"--parcels", "worth 4000"});
  check_mentions(PaperMine{halves(1, 0) + beside}.refusal(), {"86000", "76000"});
  CHECK(pit_value({halves(1, 0) + beside, "parcels = false"}) == about(76'000));
  CHECK(pit_value({halves(1, 2) + beside}) == about(276'000));
  CHECK(pit_value({halves(1, 0.099) + beside}) == about(85'900));

  SUBCASE("but not where the blocks that it changes stay in the ground") {
    const std::string cover_and_ore = "5,5,15,10,10,10,1e5,0\n15,5,15,10,10,10,2000,1\n" + beside;
    CHECK(pit_value({halves(1, 0) + cover_and_ore}) == about(176'000));
  }
}

TEST_CASE("the keys of [economics] that a planner varies are also flags") {
  const Workspace space;
  const Study study = PaperMine{.economics = "dilution = 0.5"}.study(space);
  const auto value_with = [&](const std::string& flags) {
    return CommandLine("solve --study", study.file, flags).json()["pits"][0]["value"].get<double>();
  };
  CHECK(value_with("--dilution 25%") == about(85'500));
  CHECK(value_with("--dilution 0 --ore-loss 0.2 --no-parcels") == about(70'000));
}

}  // namespace
}  // namespace pitcut::test
