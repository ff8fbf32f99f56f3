#include <pitcut/options.hpp>

#include "harness/loading.hpp"
#include "study/load.hpp"

namespace pitcut::test {
namespace {

const std::string two_metals = R"(
block-size = 10
[economics]
mining-cost = 2
rock-column = "rock"
[economics.metals.copper]
column = "cu"
grade-unit = "%"
price = 6000
selling-cost = 1000
price-unit = "t"
[economics.metals.au]
grade-unit = "g/t"
price = 1555.17384   # 50 a gram
price-unit = "oz"
[economics.destinations.mill]
cost = 20
recovery = { copper = 0.9, au = 0.5 }
[economics.destinations.leach]
cost = 5
recovery = { copper = 0.5 }
[economics.rocks.oxide]
mining-cost = 1
mill = { cost = 30, recovery = { copper = 0.2 } }
)";

const std::string two_rocks = "i,j,k,tonnes,cu,au,rock\n0,0,0,100,1,1,fresh\n0,0,1,100,1,1,OXIDE\n";

}  // namespace

TEST_CASE("the best destination wins at each factor") {
  Workspace space;
  const LoadedStudy loaded = space.load(space.study_with(two_rocks, two_metals));
  const BlockValues& values = loaded.mine.blocks.values();
  const auto destination = [&](Cell cell, double factor) {
    return values.destinations()[values.best_destination(cell, factor)].name;
  };
  CHECK(values.at(0, 1) == doctest::Approx(100 * (45 + 25 - 20 - 2)));
  CHECK(destination(0, 1) == "mill");
  CHECK(values.at(0, 0.3) == doctest::Approx(100 * (7.5 - 5 - 2)));
  CHECK(destination(0, 0.3) == "leach");
  CHECK(destination(0, 0.1) == "waste");
  CHECK(values.at(1, 1) == doctest::Approx(100 * (25 - 5 - 1)));
  CHECK(values.at(1, 2) == doctest::Approx(100 * (50 - 5 - 1)));
  CHECK(values.at(1, 4) == doctest::Approx(100 * (4 * (10 + 25) - 30 - 1)));
  CHECK(loaded.metals[0].name == "copper");
  CHECK(loaded.metals[0].metal_per_tonne_and_grade == 0.01);
}

TEST_CASE("depth, dilution and ore loss") {
  Workspace space;
  std::string toml = two_metals;
  toml.insert(toml.find("rock-column"), "cost-per-depth = 0.1\ndilution = 0.25\nore_loss = 0.1\n");
  const BlockModel blocks = space.load(space.study_with(two_rocks, toml)).mine.blocks;
  // The lower block's centroid is 15 below the top.
  CHECK(blocks.value(0, 1) == doctest::Approx(90 * 70 - 112.5 * 20 - 100 * 3.5));
}

TEST_CASE("sub-blocks are valued by their own rock types") {
  Workspace space;
  const std::string model =
      "x,y,z,dx,dy,dz,tonnes,cu,au,rock\n5,5,2.5,10,10,5,100,1,1,fresh\n5,5,7.5,10,10,5,50,1,1,"
      "oxide\n";
  const BlockModel blocks =
      space.load(space.study_with(model, "parcels = false\n" + two_metals)).mine.blocks;
  CHECK(blocks.value(0, 1) == doctest::Approx(100 * (70 - 22) + 50 * (35 - 31)));
}

TEST_CASE("a study file's faults name their line, and suggest the right key") {
  const std::vector<std::pair<std::string, std::vector<std::string>>> cases{
      {"raduis = 3", {"study.toml, line 3", "did you mean \"radius\""}},
      {"[economics]\nmining_cots = 3", {"line 4", "did you mean \"mining-cost\""}},
      {"[limtis]", {"did you mean \"limits\""}},
      {two_metals + "leach.recovery.coper = 0.5", {"did you mean \"copper\""}},
      {two_metals + "leach.recovery.copper = 85", {"from 0 to 1"}},
      {two_metals + "mil.cost = 1", {"did you mean \"mill\""}},
      {"[economics.metals.cu]\nprice = 1", {"needs grade-unit"}},
      {"economics.metals.cu = {price = 1, grade-unit = 'pc', price-unit = 't'}",
       {"\"pc\"", "\"g/t\""}},
      {"mining-cost = 1\n[economics]\nmining-cost = 2", {"twice"}},
      {"penalty = -1", {"line 3", "negative"}},
      {"slope = = 3", {"line 3"}},
      {"[limits]\nlease = [[0, 0], [1, 1]]", {"3 corners"}},
      {"[slopes.zones]\nweak = 120", {"line 4", "120"}}};
  for (const auto& one : cases) {
    check_mentions(refusal([&] { return Workspace().study_with("", one.first); }), one.second);
  }
  const TempDir folder;
  check_mentions(refusal([&] { return read_study(folder.write("a.toml", "slope = 45")); }),
                 {"format = 1"});
  check_mentions(refusal([&] { return read_study(folder.write("a.toml", "format = 2\nnew = 1")); }),
                 {"format 2"});
}

TEST_CASE("a study file holds every option, with paths from its own folder") {
  Workspace space;
  const Study study = space.study_with("", R"(
slope = { 0 = 45, 90 = 50 }
factors = [0.5, "0.8:1:0.2"]
compare = true
out = "results"
weak_arcs = "arcs/weak.txt"
limits.exclusions = ["plant.csv"]
slopes.zones.a = [[0, 40], [180, 42.5]]
)");
  CHECK(study.slopes.slope == Slope::parse("0:45,90:50"));
  CHECK(study.slopes.zones.at("a") == Slope::parse("0:40,180:42.5"));
  CHECK(study.solve.factors == std::vector<Factor>{0.5, 0.8, 1.0});
  CHECK(study.solve.compare);
  CHECK(study.out == space.folder / "results");
  CHECK(input_files(study) == std::vector{space.folder / "model.csv", space.folder / "study.toml",
                                          space.folder / "arcs/weak.txt",
                                          space.folder / "plant.csv"});
}

TEST_CASE("a flag overrides the file's rival settings") {
  Workspace space;
  Study study = space.study_with(two_rocks, two_metals);
  lay_over(study, std::vector<Override>{{"value", "cu"}});
  CHECK(space.load(study).mine.blocks.value(0, 1) == 1);
}

TEST_CASE("scenarios of a model read once equal separate loads") {
  Workspace space;
  const Options common{
      {"block-size", "10"}, {"price", "9"}, {"processing-cost", "1"}, {"mining-cost", "1"}};
  std::vector<Study> scenarios(2, space.study_of("i,j,k,tonnes,a,b\n0,0,0,10,1,2\n", common));
  set_option(scenarios[0], "grade", "a");
  set_option(scenarios[1], "grade", "b");
  const auto source = read_model(scenarios);
  CHECK(load(scenarios[0], source).mine.blocks.value(0, 1) == 70);
  CHECK(load(scenarios[1], source).mine.blocks.value(0, 1) == 160);
  CHECK(load(scenarios[1]).mine.blocks.value(0, 1) == 160);
}

}  // namespace pitcut::test
