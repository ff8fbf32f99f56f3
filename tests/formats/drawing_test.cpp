#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "formats/drawing/outlines.hpp"
#include "formats/terrain/delaunay.hpp"
#include "formats/terrain/drape.hpp"
#include "formats/terrain/surface.hpp"
#include "harness/dice.hpp"
#include "harness/loading.hpp"
#include "harness/log.hpp"

namespace pitcut::test {
namespace {

/// From codes and values with spaces between them.
std::string dxf_of(const std::string& entities, const std::string& blocks = "999 none") {
  std::string text = fmt::format(
      "0 SECTION 2 BLOCKS {} 0 ENDSEC 0 SECTION 2 ENTITIES {} 0 ENDSEC 0 EOF ", blocks, entities);
  std::replace(text.begin(), text.end(), ' ', '\n');
  return text;
}

std::string strings_of(const std::string& records) {
  return "survey,04-Jul-31,,\n0, 0, 0, 0, 0, 0, 0\n" + records + "0, 0, 0, 0, END\n";
}

/// Over the four columns whose centres are at 5 and 15.
std::vector<double> ground_in(const std::string& bytes, Log& log, const std::string& layer = "") {
  const TempDir folder;
  formats::MissingMarks marks;
  return formats::read_ground(folder.write("ground", bytes), layer, Grid({2, 2, 1}, {10, 10, 10}),
                              marks, log.context());
}

std::vector<formats::Outline> outlines_in(const std::string& bytes, Log& log,
                                          const std::string& layer = "") {
  const TempDir folder;
  return formats::read_outlines(folder.write("lease", bytes), layer, log.context());
}

double side_of(Vec3 a, Vec3 b, Vec3 at) {
  return (b.x - a.x) * (at.y - a.y) - (b.y - a.y) * (at.x - a.x);
}

}  // namespace

TEST_CASE("Surpac gives north before east, and Surfer starts in the south") {
  Log log;
  const std::vector<double> heights{101, 102, 103, 104};
  const std::string spots = "1, 5, 5, 101\n1, 5, 15, 102, \"a\n1, 15, 5, 103\n2, 15, 15, 104\n";
  CHECK(ground_in(strings_of(spots), log) == heights);
  CHECK(ground_in("DSAA\r\n2 2\r\n5 15\r\n5 15\r\n0 0\r\n101 102 103\r\n104\r\n", log) == heights);
  CHECK(ground_in("DSAA 2 2 5 15 5 15 0 0 7 1.70141e38 7 7", log) == std::vector<double>(4, 7));
  CHECK(log.warnings.empty());
  CHECK(ground_in(strings_of(spots), log, "1").back() == 102.5);
}

TEST_CASE("a first row of points is not taken for the name of a lone column") {
  Log log;
  CHECK(ground_in("0,0,83.0\n0,400,83.0\n400,0,83.0\n400,400,83.0\n", log) ==
        std::vector<double>(4, 83));
}

TEST_CASE("the triangles between points tile their hull, and no circle holds another point") {
  Dice dice(3);
  for (int trial = 0; trial < 30; ++trial) {
    std::vector<Vec3> points{{0, 0, 0}, {8, 0, 0}, {8, 8, 0}, {0, 8, 0}};
    for (int more = 0; more < trial; ++more)
      points.push_back({1.0 * dice.roll(9), 1.0 * dice.roll(9), 0});
    double area = 0;
    formats::triangulate(points, [&](const Triangle& corners) {
      const double twice = side_of(corners[0], corners[1], corners[2]);
      area += std::abs(twice) / 2;
      CHECK(std::none_of(points.begin(), points.end(), [&](Vec3 at) {
        double lifted = 0;
        for (std::size_t one = 0; one < 3; ++one) {
          lifted += (std::pow(corners[one].x - at.x, 2) + std::pow(corners[one].y - at.y, 2)) *
                    side_of(corners[(one + 1) % 3], corners[(one + 2) % 3], at);
        }
        return lifted * twice > 0;
      }));
    });
    CHECK(area == 64);
  }
}

TEST_CASE("a triangle gives its plane's height to every column of a turned grid that it covers") {
  Dice dice(5);
  const auto plane = [](Vec3 at) { return 50 + 0.3 * at.x - 0.2 * at.y; };
  int covered = 0;
  for (int trial = 0; trial < 60; ++trial) {
    const Grid grid({9, 7, 1}, {10, 14, 5}, {3, -8, 0}, dice.roll(4) * 25);
    Triangle corners;
    for (Vec3& corner : corners) {
      corner = {1.0 * dice.between(-60, 160), 1.0 * dice.between(-100, 140), 0};
      corner.z = plane(corner);
    }
    formats::Drape drape(grid);
    drape.add(corners);
    const std::vector<double> heights = drape.heights();
    for (Cell column = 0; column < heights.size(); ++column) {
      const Vec3 at = grid.centroid(column);
      const bool left = side_of(corners[0], corners[1], at) > 0;
      if ((side_of(corners[1], corners[2], at) > 0) != left ||
          (side_of(corners[2], corners[0], at) > 0) != left) {
        continue;
      }
      CHECK(heights[column] == doctest::Approx(plane(at)));
      ++covered;
    }
  }
  CHECK(covered > 300);
}

TEST_CASE("ground that is damaged, past a limit or elsewhere is refused, with the cause") {
  const std::string face = "0 3DFACE 10 900 11 950 12 900 22 50";
  for (const auto& one : std::vector<std::pair<std::string, std::string>>{
           {dxf_of(face), "misses the model"},
           {dxf_of(face).substr(0, 80), "cut short"},
           {dxf_of(face) + dxf_of(face), "another drawing follows"},
           {dxf_of("0 POINT 10 east"), "line 16: \"east\" is not a number"},
           {dxf_of("0 POINT 10 1 1.5 2"), "group code"},
           {dxf_of("0 POINT 30 1 0 POINT 10 5 30 2"), "on one line"},
           {dxf_of("0 TEXT 1 ground"), "no points, lines or faces"},
           {dxf_of("0 3DSOLID"), "only 1 3DSOLID"},
           {dxf_of("0 POLYLINE 70 64 0 VERTEX 0 VERTEX 71 1 72 2 73 3 0 SEQEND"), "vertex 2, of 1"},
           {dxf_of("0 POLYLINE 70 16 71 9 72 9 0 VERTEX 0 SEQEND"), "9 x 9"},
           {dxf_of("0 INSERT 2 A", "0 BLOCK 2 A 0 INSERT 2 A 0 ENDBLK"), "holds itself"},
           {dxf_of("0 INSERT 2 A 70 9000 71 9000", "0 BLOCK 2 A 0 POINT 0 ENDBLK"),
            "limit of 5000000"},
           {"survey,04-Jul-31,,\n0, 0, 0, 0, 0, 0, 0\n1, 5, 5, 101\n", "cut short"},
           {strings_of("1, 5, 5\n"), "line 3"},
           {"DSAA 2 2 5 15 5 15 0 0 1 2 3", "too few"},
           {"DSAA 2 2 15 5 5 15 0 0 1 2 3 4", "ranges that rise"},
           {"DSAA 99999 99999 5 15 5 15 0 0", "limit"}}) {
    Log log;
    check_mentions(refusal([&] { return ground_in(one.first, log); }), {one.second});
  }
}

TEST_CASE("no line of a lease is merged or dropped in silence") {
  const std::string open = "1, 0, 0, 0\n1, 0, 9, 0\n1, 9, 9, 0\n";
  const std::string closed = "2, 20, 0, 0\n2, 20, 9, 0\n2, 29, 9, 0\n2, 20, 0, 0\n0, 0, 0, 0\n";
  Log log;
  CHECK(outlines_in(strings_of(open + closed + closed), log, "2") ==
        std::vector<formats::Outline>(2, {{0, 20, 0}, {9, 20, 0}, {9, 29, 0}}));
  CHECK(outlines_in("0,0\n9,0\n0,9\n0,0\n20,0\n29,0\n20,9\n20,0\n0,20\n9,20\n0,29\n0,20\n", log)
            .size() == 3);
  CHECK(log.warnings.empty());
  check_mentions(refusal([&] { return outlines_in(strings_of(open + closed), log); }),
                 {"several strings", "\"1\", \"2\""});
  check_mentions(refusal([&] { return outlines_in(strings_of(open + closed), log, "1,2"); }),
                 {"not closed"});
  CHECK(outlines_in(strings_of(open), log).size() == 1);
  CHECK(outlines_in(dxf_of("0 CIRCLE 40 5 0 LINE 11 9 0 HATCH"), log).size() == 1);
  check_mentions(log.warnings, {"closed straight across", "passed over 1", "1 HATCH"});
  const std::string fork = dxf_of("0 LINE 11 9 0 LINE 21 9 0 LINE 11 9 21 9");
  check_mentions(refusal([&] { return outlines_in(fork, log); }),
                 {"several lines meet at x 0, y 0"});
}

}  // namespace pitcut::test
