// A number that marks a missing one never becomes money or an elevation.

#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "harness/sample_model.hpp"

namespace pitcut::test {

TEST_CASE("a marker in a column of money is refused, or given the value that the user names") {
  const std::string vulcan =
      "Variable descriptions:,,,,\nVariable types:,,,,\nVariable defaults:,,,-99.0,-99.0\n";
  struct Case {
    std::string header;
    std::string marker;
    Options options;
  };
  for (Case one : std::vector<Case>{{"x,y,z,value,IJK\n", "-1E+30", {}},
                                    {"x,y,z,value,a\n", "1e30", {}},
                                    {"x,y,z,value,a\n", "1.0E21", {}},
                                    {"x,y,z,value,a\n", "-9966699", {}},
                                    {"x,y,z,value,a\n", "", {}},
                                    {"x,y,z,value,a\n" + vulcan, "-99", {}},
                                    {"x,y,z,value,a\n", "-12345.0", {{"missing", "-12345"}}},
                                    {"x,y,z,value,a\n", "TBC", {{"missing", "tbc"}}}}) {
    INFO(one.header, one.marker);
    Workspace space;
    const std::string text = one.header + "5,5,5,-3,0\n15,5,5," + one.marker + ",0\n";
    one.options.emplace_back("block-size", "10");
    check_mentions(refusal([&] { return space.load(text, one.options); }),
                   {'"' + one.marker + '"', "--missing-value"});
    Options as_cost = one.options;
    as_cost.insert(as_cost.end(), {{"revenue", "z"}, {"cost", "value"}});
    check_mentions(refusal([&] { return space.load(text, as_cost); }), {'"' + one.marker + '"'});
    one.options.emplace_back("missing-value", "-2");
    CHECK(space.load(text, one.options).mine.blocks.value(1, 1) == -2);
    check_mentions(space.log(), {"missing in 1 of 2 rows", "worth -2"});
  }
}

TEST_CASE("a number that only looks like a marker needs a choice if it stands alone") {
  Workspace space;
  const auto log_of = [&](const std::string& rows, Options options = {}) {
    options.emplace_back("block-size", "1");
    space.load("i,j,k,tonnes,value\n0,0,0,1,-5\n" + rows, options);
    return space.log();
  };
  for (const std::string marker : {"-99", "-999.25", "-99999", "9999", "-1e+30"}) {
    const std::string row = "1,0,0,1," + marker + "\n";
    check_mentions(refusal([&] { return log_of(row); }),
                   {"line 3", "--missing=" + marker, "--missing=none"});
    CHECK(log_of(row, {{"missing", "none"}}).empty());
    CHECK(log_of("1,0,0,0," + marker + "\n").empty());
  }
  CHECK(log_of("1,0,0,1,-999\n2,0,0,1,-1004\n").empty());
  check_mentions(log_of("1,0,0,1,-99\n2,0,0,1,20000\n"), {"under 1%"});
  CHECK(log_of("1,0,0,1,-9950\n").empty());
}

TEST_CASE("a default that is a figure stays one, and \"negative\" leaves money alone") {
  Workspace space;
  const std::string text =
      "x,y,z,sg,value\nVariable types:,,,float,float\nVariable defaults:,,,2.5,-4\n5,5,5,2.5,-4\n";
  const BlockModel blocks =
      space.load(text, {{"block-size", "10"}, {"density", "sg"}, {"missing", "negative"}})
          .mine.blocks;
  CHECK(blocks.value(0, 1) == -4);
  CHECK(blocks.total_tonnes() == 2500);
  check_mentions(space.log(), {"--missing lists \"negative\", which has no effect"});
}

TEST_CASE("a missing height is left out of the topography") {
  Workspace space;
  const std::string model = "x,y,z,value\n5,5,305,1\n5,5,315,1\n";
  const auto blocks_under = [&](const std::string& ground, Options options = {}) {
    options.insert(options.end(),
                   {{"block-size", "10"}, {"topography", space.folder.write("ground", ground)}});
    return space.load(model, options).mine.blocks.block_count();
  };
  const auto points = [](const std::string& middle) {
    return "x,y,z\n0,0,311\n10,0,311\n5,5," + middle + "\n0,10,311\n10,10,311\n";
  };
  const auto raster = [](const std::string& middle) {
    return "ncols 3\nnrows 1\nxllcenter 0\nyllcenter 5\ncellsize 5\nNODATA_value 0\n311 " + middle +
           " 311\n";
  };
  for (const std::string marker : {"-9999", "-99", "99999", "-32768", "-3.4e38", "nan"}) {
    INFO(marker);
    CHECK(blocks_under(raster(marker)) == 1);
    CHECK(blocks_under(points(marker)) == 1);
    check_mentions(space.log(), {"left out"});
  }
  for (const std::string& ground : {points("777"), raster("777")}) {
    check_mentions(refusal([&] { return blocks_under(ground); }), {"--missing=777", "spike"});
    CHECK(blocks_under(ground, {{"missing", "none"}}) == 2);
    CHECK(blocks_under(ground, {{"missing", "777"}}) == 1);
    CHECK(space.log().find("no effect") == std::string::npos);
  }
  check_mentions(refusal([&] { return blocks_under("x,y,z\n5,5,-9999\n"); }), {"every height"});
}

}  // namespace pitcut::test
