// Topography that cuts blocks, against plain geometry.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <pitcut/nested_pits.hpp>

#include "harness/loading.hpp"

namespace pitcut::test {
namespace {

/// One column of three blocks of 10 m, each of 100 t. The lowest is ore.
const std::string cut_column =
    "x,y,z,tonnes,value,revenue,cost,cu,share\n5,5,5,100,500,600,100,1,1\n"
    "5,5,15,100,-100,0,100,0,1\n5,5,25,100,-100,0,100,0,0.5\n";

Pit pit_under(double ground, const std::string& model, Options options) {
  Workspace space;
  const auto file = space.folder.write(
      "ground.asc",
      fmt::format("ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 10\n{}\n", ground));
  options.insert(
      options.end(),
      {{"block-size", "10"}, {"topography", file.string()}, {"cut-by-topography", "true"}});
  return solve(space.load(model, options).mine).pits.front();
}

}  // namespace

TEST_CASE("ground that rises a little adds a little rock, however the blocks are valued") {
  for (const Options& values :
       {Options{}, Options{{"revenue", "revenue"}, {"cost", "cost"}},
        Options{{"grade", "cu"}, {"price", "6"}, {"processing-cost", "0"}, {"mining-cost", "1"}}}) {
    for (const double ground : {10.0, 14.0, 16.0, 20.0, 20.5, 29.0, 30.0}) {
      INFO("ground ", ground);
      const Pit pit = pit_under(ground, cut_column, values);
      CHECK(pit.tonnes.value() == doctest::Approx(10 * ground));
      CHECK(pit.objective == doctest::Approx(600 - 10 * ground));
      CHECK(pit.blocks == std::ceil(ground / 10));
    }
    CHECK(pit_under(4, cut_column, values).objective == doctest::Approx(200));
  }
}

TEST_CASE("the ground cuts fill too, above the model as well") {
  const Pit pit = pit_under(42, cut_column, {{"fill", "0.1"}, {"mining-cost", "1"}});
  CHECK(pit.tonnes.value() == doctest::Approx(420));
  CHECK(pit.objective == doctest::Approx(180));
}

TEST_CASE("rock that follows the ground already is not cut twice") {
  const std::string sub_blocks =
      "x,y,z,dx,dy,dz,tonnes,value\n5,5,5,10,10,10,100,500\n5,5,15,10,10,10,100,-100\n"
      "5,5,22.5,10,10,5,50,-50\n";
  for (const auto& [ground, tonnes] : {std::pair(27, 250), {25, 250}, {22, 220}}) {
    CHECK(pit_under(ground, cut_column, {{"fraction", "share"}}).tonnes.value() ==
          doctest::Approx(tonnes));
    const Pit pit = pit_under(ground, sub_blocks, {{"sides", "dx,dy,dz"}, {"origin", "0,0,0"}});
    CHECK(pit.tonnes.value() == doctest::Approx(tonnes));
    CHECK(pit.objective == doctest::Approx(600 - tonnes));
  }
}

}  // namespace pitcut::test
