#include <doctest/doctest.h>

#include <pitcut/error.hpp>
#include <pitcut/options.hpp>
#include <pitcut/sweep.hpp>

#include "study/sweep_axis.hpp"

namespace pitcut::sweep {
namespace {

using Texts = std::vector<std::string>;

TEST_CASE("an axis takes lists, ranges and numbered columns") {
  CHECK(parse_axis("radius = 60, 90").values == Texts{"60", "90"});
  CHECK(parse_axis("penalty=0,0.1:0.4:0.1").values == Texts{"0", "0.1", "0.2", "0.3", "0.4"});
  CHECK(parse_axis("price=40:50:4").values == Texts{"40", "44", "48", "50"});
  CHECK(parse_axis("lowest-bench=-0.3:0:0.1").values == Texts{"-0.3", "-0.2", "-0.1", "0"});
  CHECK(parse_axis("grade=cu,s{9..10}x").values == Texts{"cu", "s9x", "s10x"});
  CHECK(parse_axis("grade=s{09..10}").values == Texts{"s09", "s10"});
  CHECK(parse_axis("grade=a:b:c").values == Texts{"a:b:c"});
}

TEST_CASE("a slope by azimuth is one value, commas and all") {
  CHECK(parse_axis("slope=0:45,90:50").values == Texts{"0:45,90:50"});
  CHECK(parse_axis("slope=40; 0:45,90:50;").values == Texts{"40", "0:45,90:50"});
  CHECK(parse_axis("slope=35,40:50:5").values == Texts{"35", "40", "45", "50"});
}

TEST_CASE("a faulty plan is refused for its cause") {
  const auto refuses = [](const Texts& varied, const char* cause) {
    CHECK_THROWS_WITH_AS((void)ScenarioGrid({}, varied).sample(), doctest::Contains(cause),
                         InputError);
  };
  refuses({}, "needs a setting");
  refuses({"radius"}, "NAME=VALUES");
  refuses({"block-size=1,2"}, "cannot vary \"block-size\"");
  refuses({"radius="}, "empty value");
  refuses({"radius=1,,2"}, "empty value");
  refuses({"radius=1,1"}, "twice");
  refuses({"radius=1", "radius=2"}, "varied twice");
  refuses({"radius=5:1:1"}, "must rise");
  refuses({"radius=0:1e30:1"}, "100000");
  refuses({"radius=1:999:1", "penalty=1:999:1"}, "100000");
  refuses({"radius=1,2", "penalty=1,wide"}, "wide");
  refuses({"price.cu=1"}, "no metal");
}

TEST_CASE("scenarios run through every combination, the last axis fastest") {
  Study base;
  base.values.metals = {{.name = "Cu", .column = "cu"}};
  const ScenarioGrid plan(base, Texts{"grade.cu=a,b", "price.Cu=1,2", "radius=10,20,30"});
  CHECK(plan.size() == 12);
  CHECK(plan.label(7) == "grade.cu=b price.Cu=1 radius=20");
  const Study last = plan.study(11);
  CHECK(last.values.metals[0].column == "b");
  CHECK(last.values.metals[0].price == 2);
  CHECK(last.penalty.radius == 30);
}

TEST_CASE("every input of a study can be relocated") {
  Study study{.model = "model", .file = "study"};
  study.read.topography = study.slopes.precedence = study.penalty.weak_arcs = "other";
  study.limits = {.lease = Polygon{.file = "lease"}, .exclusions = {{}, {.file = "lake"}}};
  const std::vector<std::filesystem::path> copies{"0", "1", "2", "3", "4", "5", "6"};
  relocate_inputs(study, copies);
  CHECK(study.file == "1");
  CHECK(study.limits.exclusions[1].file == "6");
  CHECK_THROWS_AS(relocate_inputs(study, std::span(copies).first(2)), Error);
}

}  // namespace
}  // namespace pitcut::sweep
