#include <fmt/format.h>

#include <algorithm>
#include <pitcut/arcs.hpp>

#include "harness/loading.hpp"

namespace pitcut::test {
namespace {

/// A section of 11 × 4 blocks of 10 m, all waste but for (5, 0). The first line is line 2.
std::string section(const std::function<std::string(int i, int k)>& tag) {
  std::string text = "i,j,k,tonnes,value,tag\n";
  for (int k = 0; k < 4; ++k) {
    for (int i = 0; i < 11; ++i) {
      text += fmt::format("{},0,{},1,{},{}\n", i, k, i == 5 && k == 0 ? 1000 : -1, tag(i, k));
    }
  }
  return text;
}

Mine section_mine(const std::string& toml, const std::function<std::string(int, int)>& tag) {
  Workspace space;
  return space.load(space.study_with(section(tag), "block-size = 10\n" + toml)).mine;
}

std::string untagged(int, int) { return ""; }

}  // namespace

TEST_CASE("slopes come from a column or from zones, and air takes the one below") {
  const std::string model =
      "i,j,k,tonnes,value,angle,rock\n0,0,0,1,1,50,2.0\n0,0,1,1,1,35,Till\n0,0,2,0,0,0,air\n"
      "1,0,1,1,1,50,2\n3,0,0,1,1,35,till\n";
  for (const char* toml :
       {"slope-column = 'angle'", "[slopes]\nzone-column = 'rock'\nzones = { 2 = 50, till = 35 }",
        "[slopes]\nslope = 50\nzone-column = 'rock'\nzones = { TILL = 35 }"}) {
    Workspace space;
    const Mine mine =
        space.load(space.study_with(model, std::string("block-size = 10\n") + toml)).mine;
    const auto& cones = std::get<SlopeCones>(mine.slopes);
    std::vector<double> angles;
    for (const int zone : cones.zone_of_cell) angles.push_back(cones.zones[zone].flattest());
    CHECK(angles == std::vector<double>{50, 50, 50, 35, 35, 50, 50, 35, 35, 50, 50, 35});
  }
  Workspace space;
  const Study study = space.study_with(
      model, "block-size = 10\n[slopes]\nzone-column = 'rock'\nzones = { 2 = 50, til = 35 }");
  check_mentions(refusal([&] { return space.load(study); }), {"did you mean \"Till\""});
}

TEST_CASE("the slope offset moves every zone and direction, within what a slope can be") {
  const std::string zones =
      "[slopes]\nzone-column = 'tag'\nzones = { a = 35, b = { 0 = 40, 180 = 60 } }\n";
  const auto halves = [](int i, int) { return i < 5 ? "a" : "b"; };
  CHECK(std::get<SlopeCones>(section_mine(zones + "offset = -2.5", halves).slopes).zones ==
        std::vector{Slope(32.5), Slope::parse("0:37.5,180:57.5")});
  CHECK(std::get<SlopeCones>(section_mine("slope-offset = 5", untagged).slopes).zones ==
        std::vector{Slope(50)});
  for (const std::string offset : {"31", "-35"}) {
    check_mentions(
        refusal([&] { return section_mine(fmt::format("{}offset = {}", zones, offset), halves); }),
        {"--slope-offset " + offset, "at most 90"});
  }
  check_mentions(
      refusal([&] { return section_mine("slope-offset = 1\nprecedence = 'a.prec'", untagged); }),
      {"--precedence or --slope-offset"});
}

TEST_CASE("a weak bench flattens only itself, unless the lower block sets the cone") {
  const auto weak_floor = [](int, int k) { return k == 0 ? "20" : "45"; };
  const auto sectors = [](int i, int) { return i < 2 ? "20" : "45"; };
  Workspace space;
  const auto blocks = [&](const auto& angle, const std::string& rule) {
    const Study study =
        space.study_with(section(angle), "block-size = 10\n[slopes]\ncolumn = 'tag'\n" + rule);
    return solve(space.load(study).mine).pits[0].blocks;
  };
  CHECK(blocks(weak_floor, "") == 1 + 3 + 5 + 7);
  CHECK(blocks(weak_floor, "rule = 'lower-block'") == 1 + 5 + 11 + 11);
  CHECK(blocks(weak_floor, "rule = 'layered'") == 1 + 3 + 5 + 7);
  CHECK(blocks(sectors, "") == 16);
  blocks([](int, int) { return "45"; }, "rule = 'layered'");
  check_mentions(space.log(), {"--slope-rule has no effect"});
}

TEST_CASE("a column of many different slopes is followed to a twentieth of a degree") {
  constexpr int side = 15;
  const auto angle_of = [](int cell) { return 40 + cell * 7919 % 1000 / 101.0; };
  std::string model = "i,j,k,value,angle\n";
  for (int cell = 0; cell < side * side * 2; ++cell) {
    model += fmt::format("{},{},{},1,{}\n", cell % side, cell / side % side, cell / side / side,
                         angle_of(cell));
  }
  Workspace space;
  const Mine mine = space.load(model, {{"block-size", "10"}, {"slope-column", "angle"}}).mine;
  const auto& cones = std::get<SlopeCones>(mine.slopes);
  for (int cell = 0; cell < side * side * 2; ++cell) {
    const double short_by = angle_of(cell) - cones.zones[cones.zone_of_cell[cell]].flattest();
    REQUIRE((short_by >= 0 && short_by < 0.05));
  }
}

TEST_CASE("a standoff is measured from the block's edge") {
  // The pit's crest runs from 20 to 90.
  const auto blocks = [](const std::string& limits) {
    return solve(section_mine("[limits]\n" + limits, untagged)).pits[0].blocks;
  };
  const auto lease_from = [](int west) {
    return fmt::format("lease = [[{0}, -50], [200, -50], [200, 50], [{0}, 50]]\n", west);
  };
  CHECK(blocks(lease_from(24)) == 16);
  CHECK(blocks(lease_from(24) + "standoff = 0") == 0);
  CHECK(blocks(lease_from(20) + "standoff = 0") == 16);
  CHECK(blocks(lease_from(13) + "standoff = 7") == 16);
  CHECK(blocks(lease_from(13) + "standoff = 7.01") == 0);

  // This one holds no centroid, and its corner lies 5 from the crest's.
  const std::string shaft = "exclusions = [[[93, 14], [95, 14], [95, 16]]]\n";
  CHECK(blocks(shaft + "standoff = 5") == 16);
  CHECK(blocks(shaft + "standoff = 5.01") == 0);
  CHECK(blocks("exclusions = [[[81, 1], [82, 1], [82, 2]]]\nstandoff = 0") == 0);
  check_mentions(refusal([&] { return blocks(lease_from(0) + "standoff = 60"); }), {"--standoff"});
  check_mentions(refusal([&] { return blocks(lease_from(0) + "standoff = -1"); }), {"negative"});
}

TEST_CASE("limits shape the pit") {
  const auto blocks = [](const std::string& limits,
                         const std::function<std::string(int, int)>& tag = untagged) {
    return solve(section_mine("[limits]\n" + limits, tag)).pits[0].blocks;
  };
  CHECK(blocks("") == 16);
  CHECK(blocks("lease = [[20, -5], [90, -5], [90, 15], [20, 15]]") == 16);
  CHECK(blocks("lease = [[30, -5], [90, -5], [90, 15], [30, 15]]") == 0);
  CHECK(blocks("exclusions = [[[80, 0], [90, 0], [85, 20]]]") == 0);
  CHECK(blocks("exclusions = [[[90, 0], [100, 0], [95, 20]]]") == 16);
  CHECK(blocks("exclusions = [[[81, 1], [82, 1], [82, 2]]]") == 0);  // it holds no centroid
  CHECK(blocks("lowest-bench = 0") == 16);
  CHECK(blocks("lowest-bench = 10") == 0);
  CHECK(blocks("must-mine = 'tag'", [](int i, int k) { return i == 0 && k == 2 ? "yes" : ""; }) ==
        19);
  CHECK(blocks("must-leave = 'tag'", [](int i, int k) { return i == 2 && k == 3 ? "1" : "0"; }) ==
        0);
  CHECK(blocks("already-mined = 'tag'", [](int, int k) { return k == 3 ? "TRUE" : "FALSE"; }) == 9);

  const auto deepest = [](int i, int k) { return i == 5 && k == 0 ? "1" : "0"; };
  check_mentions(refusal([&] { return blocks("must-mine = 'tag'\nlowest-bench = 10", deepest); }),
                 {"block 5 (line 7", "lowest bench"});
  check_mentions(refusal([&] {
                   return blocks("must-mine = 'tag'\nexclusions = [[[80, 0], [90, 0], [85, 20]]]",
                                 deepest);
                 }),
                 {"must be mined"});
  check_mentions(refusal([&] { return blocks("lease = [[900, 0], [990, 0], [950, 20]]"); }),
                 {"holds no block"});
}

TEST_CASE("a polygon may come from a file") {
  Workspace space;
  space.folder.write("lease.csv", "Northing,Easting\n-5,30\n-5,90\n15,90\n15,30\n");
  const Mine mine =
      space.load(space.study_with(section(untagged), "block-size = 10\nlimits.lease = 'lease.csv'"))
          .mine;
  CHECK(std::count(mine.limits.begin(), mine.limits.end(), Limit::must_leave) == 5 * 4);

  for (const std::string zones : {"['lease.csv']", "'lease.csv'", "{ file = 'lease.csv' }"}) {
    const Study study =
        space.study_with(section(untagged), "block-size = 10\nlimits.exclusions = " + zones);
    CHECK(std::ranges::count(space.load(study).mine.limits, Limit::must_leave) == 6 * 4);
  }
}

TEST_CASE("the penalty's scope") {
  const auto multiplier = [](const std::string& scope,
                             const std::function<std::string(int, int)>& tag = untagged) {
    return section_mine("radius = 20\npenalty = 1\n[penalty-scope]\n" + scope, tag)
        .window->multiplier;
  };
  const auto bench = [](int, int k) { return std::to_string(k + 1); };
  CHECK(multiplier("").empty());
  const auto below = multiplier("below = 20\ncolumn = 'tag'", bench);
  CHECK(std::vector{below[0], below[11], below[22]} == std::vector<double>{1, 2, 0});
  const auto zoned = multiplier("zone-column = 'tag'\nzones = { 2 = 0.5, 3 = 1 }", bench);
  CHECK(std::vector{zoned[0], zoned[11], zoned[22]} == std::vector<double>{0, 0.5, 1});
}

TEST_CASE("the narrow scope is the floors of all the plain pits") {
  // The upper ore pays at the lower factor, and the deeper at the higher.
  std::string text = "i,j,k,value\n";
  const Grid grid({9, 9, 3});
  const Cell upper = grid.cell({4, 4, 1});
  const Cell deeper = grid.cell({4, 4, 0});
  for (Cell cell = 0; cell < grid.cell_count(); ++cell) {
    const Index3 at = grid.index(cell);
    text +=
        fmt::format("{},{},{},{}\n", at.i, at.j, at.k, cell == upper || cell == deeper ? 20 : -1);
  }
  const auto narrow = [&](const std::string& factors) {
    const Mine mine = Workspace()
                          .load(text, {{"block-size", "10"},
                                       {"radius", "20"},
                                       {"penalty", "1"},
                                       {"penalty-basis", "arc"},
                                       {"penalty-narrower-than", "20"},
                                       {"factors", factors}})
                          .mine;
    std::vector<double> is_tail(grid.cell_count());
    visit_weak_arcs(mine, [&](WeakArc arc) { is_tail[arc.from] = 1; });
    return is_tail;
  };
  const auto low = narrow("0.3");
  const auto both = narrow("0.3,1");
  CHECK(low[upper] == 1);
  CHECK(low[deeper] == 0);
  CHECK(both[deeper] == 1);
  CHECK(std::equal(low.begin(), low.end(), both.begin(), std::less_equal()));
  CHECK(narrow("1")[grid.cell({4, 4, 2})] == 0);
}

}  // namespace pitcut::test
