#include <pitcut/inspect.hpp>
#include <pitcut/reserves.hpp>

#include "harness/command_line.hpp"
#include "paper_mine.hpp"

namespace pitcut::test {
namespace {

/// Three blocks in a row. The first has two sub-blocks.
const std::string classed_model = R"(x,y,z,dx,dy,dz,tonnes,cu,rock,class
2.5,5,5,5,10,10,1000,1,fresh,measured
7.5,5,5,5,10,10,1000,0,fresh,measured
15,5,5,10,10,10,2000,0.5,Oxide,measured
25,5,5,10,10,10,2000,2,fresh,inferred
)";

LoadedStudy load_classed(bool parcels) {
  return PaperMine{classed_model,
                   std::string(parcels ? "parcels = true\n" : "parcels = false\n") + R"(
dilution = 0.1
destinations.leach = { cost = 2, recovery.cu = 0.5 }
rock-column = "rock"
rocks.oxide.mill.recovery.cu = 0
class-column = "class"
waste-classes = "inferred")"}
      .load();
}

std::string labels_of(const Reserve& reserve) {
  return std::to_string(reserve.pushback) + " " + reserve.rock_type + " " + reserve.resource_class +
         " " + reserve.destination;
}

TEST_CASE("reserves part the pit by pushback, rock type, class and destination") {
  const std::vector<Reserve> found = reserves(load_classed(true), std::vector<PitNumber>{1, 2, 1});
  REQUIRE(found.size() == 4);
  CHECK(labels_of(found[0]) == "1 fresh inferred waste");
  CHECK(found[0].sums.waste_tonnes == 2000);
  CHECK(found[0].sums.grade_tonnes[0] == 0);
  CHECK(found[0].rock_grade_tonnes[0] == 4000);
  CHECK(labels_of(found[1]) == "1 fresh measured mill");
  CHECK(found[1].sums.ore_tonnes == 1000);
  CHECK(found[1].sums.feed_tonnes() == about(1100));
  CHECK(found[1].sums.value == about(100'000 - 11'000 - 2000));
  CHECK(labels_of(found[2]) == "1 fresh measured waste");
  CHECK(found[2].sums.blocks == 0);
  CHECK(labels_of(found[3]) == "2 Oxide measured leach");
  CHECK(found[3].sums.feeds[1].recovered[0] == about(5));

  CHECK(reserves(load_classed(false), std::vector<PitNumber>{1, 0, 0}).size() == 1);
  CHECK_THROWS_AS((void)reserves(load_classed(false), std::vector<PitNumber>{1}), InputError);
}

TEST_CASE("the grade-tonnage curve is of the units that are mined apart") {
  const auto tonnes_from = [](const std::vector<GradeTonnagePoint>& curve, double cut_off) {
    const auto point = std::ranges::find(curve, cut_off, &GradeTonnagePoint::cut_off);
    REQUIRE(point != curve.end());
    return std::pair(point->tonnes, point->grade_tonnes[0]);
  };
  const std::vector<PitNumber> all{1, 1, 1};
  const std::vector<GradeTonnagePoint> parcels = grade_tonnage(load_classed(true), all);
  CHECK(parcels.size() == 21);
  CHECK(tonnes_from(parcels, 0) == std::pair(6000.0, 2000.0));
  CHECK(tonnes_from(parcels, 0.15) == std::pair(3000.0, 2000.0));
  CHECK(tonnes_from(parcels, 0.5) == std::pair(3000.0, 2000.0));
  CHECK(tonnes_from(parcels, 0.55) == std::pair(1000.0, 1000.0));
  const std::vector<GradeTonnagePoint> blocks = grade_tonnage(load_classed(false), all);
  CHECK(blocks.back().cut_off == 0.5);
  CHECK(tonnes_from(blocks, 0.5) == std::pair(4000.0, 2000.0));
}

TEST_CASE("reserves follow values that were replaced after loading") {
  LoadedStudy loaded = load_classed(false);
  loaded.mine.blocks = loaded.mine.blocks.with_values(BlockValues::from_values({-1.0, -2.0, 7.0}));
  const std::vector<Reserve> found = reserves(loaded, std::vector<PitNumber>{1, 1, 1});
  REQUIRE(found.size() == 2);
  CHECK(found[0].destination == "plant");
  CHECK(found[0].sums.value == 7);
  CHECK(found[0].sums.grade(0) == 2);
  CHECK(found[1].sums.value == -3);
}

TEST_CASE("an inspection gives tonnes and metal by rock type and class, without a price") {
  const Workspace space;
  const Inspection found = inspect(space.study_with(classed_model, R"(block-size = 10
economics = { rock-column = "rock", class-column = "class", metals.cu.grade-unit = "%" })"));
  CHECK_FALSE(found.values.has_value());
  CHECK(found.grades.at(0).metal_unit == "t");
  REQUIRE(found.resources.size() == 3);
  const Inspection::Resource& fresh = found.resources[2];
  CHECK(fresh.rock_type + " " + fresh.resource_class == "fresh measured");
  CHECK(fresh.blocks == 2);
  CHECK(fresh.tonnes == 2000);
  CHECK(fresh.grades == std::vector{0.5});
  CHECK(fresh.metal.at(0) == about(10));

  const CommandLine model(space.folder / "model.csv", "--block-size 10 --grade cu");
  const CommandLine by_class("inspect", model, "--class-column class");
  CHECK(by_class.json()["resources"][0]["metal"]["cu"] == 4000);
  check_mentions(by_class.expect(), {"Class ", "inferred ", "4,000"});
  CommandLine("solve", model).expect_refusal("--grade needs --price");
}

}  // namespace
}  // namespace pitcut::test
