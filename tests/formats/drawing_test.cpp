#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <string>

#include "formats/drawing/outlines.hpp"
#include "formats/terrain/ground.hpp"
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
  return formats::read_ground(
      {.topography = folder.write("ground", bytes), .topography_layer = layer},
      Grid({2, 2, 1}, {10, 10, 10}), marks, log.context());
}

std::vector<geometry::Outline> outlines_in(const std::string& bytes, Log& log,
                                           const std::string& layer = "") {
  const TempDir folder;
  return formats::read_outlines(folder.write("lease", bytes), {.name = layer}, log.context());
}

/// A triangle over all four columns.
std::string level_face(std::string_view layer, int z) {
  return fmt::format("0 3DFACE 8 {0} 30 {1} 11 50 31 {1} 22 50 32 {1} ", layer, z);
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

TEST_CASE("points along contours make a slope, and no terraces") {
  std::string points = "XP,YP,ZP,PID\n";
  for (const int x : {-20, 30}) {
    for (int y = -10; y <= 30; ++y) points += fmt::format("{},{},{},1\n", x, y, 100 + 2 * x);
  }
  Log log;
  CHECK(ground_in(points, log) == std::vector<double>{110, 130, 110, 130});
}

TEST_CASE("north may come before east, and a point's number is never taken for x") {
  Log log;
  for (const std::string header : {"Northing,Easting,Height\n", "N,E,Z\n", "Y,X,topo\n"}) {
    CHECK(ground_in(header + "5,5,1\n5,15,2\n15,5,3\n15,15,4\n", log) ==
          std::vector<double>{1, 2, 3, 4});
  }
  check_mentions(refusal([&] { return outlines_in("1,0,0\n2,9,0\n3,9,9\n1,0,0\n", log); }),
                 {"number the points"});
}

TEST_CASE("an ESRI grid may order its keys, and mark its gaps, in any way") {
  const std::string corner = "xllcorner 0\nyllcorner 0\ncellsize 10\n";
  const std::string counts = "ncols 2\nnrows 2\n";
  const std::vector<std::string> grids{
      corner + counts + "7 7\n9 9\n",
      "# ground\nNCOLS 1.9999999\nnrows 2.0\n" + corner + "7 7\n9 9\n",
      "NODATA_value null\n" + counts + corner + "null 7\n9 9\n",
      counts + corner + "NODATA_value nan\n-nan 7\n9 9\n",
      counts + corner + "nodata 0\n0 7\n9 9\n"};
  for (const std::string& text : grids) {
    Log log;
    const std::vector<double> heights = ground_in(text, log);
    CHECK_MESSAGE((heights[0] == 9 && heights[3] == 7 && heights[2] >= 7), text);
  }
}

TEST_CASE("a concave face leaves its notch to its neighbour") {
  const std::string mesh =
      "0 MESH 92 7 10 20 20 0 30 1 10 20 20 10 30 1 10 10 20 10 30 1 10 10 20 20 30 1 "
      "10 0 20 20 30 1 10 0 20 0 30 1 10 0 20 0 30 1 93 7 90 6 90 0 90 1 90 2 90 3 90 4 90 5 ";
  const std::string notch = "0 3DFACE 10 10 20 10 11 20 21 10 12 20 22 20 13 10 23 20";
  Log log;
  CHECK(ground_in(dxf_of(mesh + notch), log) == std::vector<double>{1, 1, 1, 0});
}

TEST_CASE("a layer is named in the drawing's code page, and a polyface's face has its own") {
  const std::string header = "0\nSECTION\n2\nHEADER\n9\n$DWGCODEPAGE\n3\nANSI_1251\n0\nENDSEC\n";
  Log log;
  CHECK(ground_in(header + dxf_of(level_face("\xD0\xC5\xCB\xDC\xC5\xD4", 7) + level_face("B", 9)),
                  log, "рельеф")[0] == 7);

  std::string mesh = "0 POLYLINE 8 OUTER 70 64 ";
  for (const int z : {7, 9}) {
    mesh += fmt::format("0 VERTEX 30 {0} 0 VERTEX 10 50 30 {0} 0 VERTEX 20 50 30 {0} ", z);
  }
  mesh += "0 VERTEX 8 TOPO 71 1 72 2 73 3 0 VERTEX 8 0 71 4 72 5 73 6 0 SEQEND";
  CHECK(ground_in(dxf_of(mesh), log, "TOPO")[0] == 7);
  CHECK(ground_in(dxf_of(mesh), log, "OUTER")[0] == 9);
}

TEST_CASE("comments, and junk that is no part of the ground, do not stop a drawing") {
  std::string comments;
  for (int line = 0; line < 500; ++line) comments += "999\nlicence\n";
  const std::string face = level_face("TOPO", 7);
  Log log;
  CHECK(ground_in(comments + dxf_of(face), log)[0] == 7);
  CHECK(ground_in(dxf_of(face + "62 BYLAYER 0 TEXT 10 1.#QNAN 0 LINE 67 1 10 x",
                         "0 BLOCK 2 A 0 LINE 10 x 0 ENDBLK"),
                  log)[0] == 7);
  for (const char* junk : {"0 LINE 8 B 10 x", "0 SPLINE 8 B 71 3 10 1", "0 INSERT 8 B 2 A",
                           "0 POLYLINE 8 B 0 VERTEX 10 x 0 SEQEND"}) {
    const std::string text = dxf_of(face + junk, "0 BLOCK 2 A 0 LINE 10 x 0 ENDBLK");
    CHECK(ground_in(text, log, "TOPO")[0] == 7);
    check_mentions(refusal([&] { return ground_in(text, log, "*"); }), {"line ", "layer \"B\""});
  }
}

TEST_CASE("two surfaces on one layer need a choice, but the base of a solid does not") {
  Log log;
  const std::string both = dxf_of(level_face("A", 7) + level_face("A", 9));
  check_mentions(refusal([&] { return ground_in(both, log); }),
                 {"several heights", "--topography-layer *"});
  CHECK(ground_in(both, log, "*")[0] == 9);
  CHECK(ground_in(dxf_of(level_face("A", 7) + level_face("A", -50)), log)[0] == 7);
}

TEST_CASE("ground that leaves a gap over the model is carried on level only on request") {
  const TempDir folder;
  const Grid grid({10, 1, 1}, {10, 10, 10});
  const std::string raster = "ncols 10\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 10\n";
  for (const std::string& text :
       {std::string("0,0,7\n0,9,7\n40,0,7\n40,9,7\n"), raster + "7 7 7 nan nan nan nan 7 7 7\n"}) {
    ReadSettings settings{.topography = folder.write("ground", text)};
    formats::MissingMarks marks;
    const auto read = [&] { return formats::read_ground(settings, grid, marks, {}); };
    check_mentions(refusal(read), {"does not reach", "--extend-topography"});
    settings.extend_topography = true;
    CHECK(read() == std::vector<double>(10, 7));
  }
}

TEST_CASE("a densely sampled lease is one outline") {
  constexpr int count = 2000;
  const auto corner = [](int at) {
    const double angle = 2 * std::numbers::pi * (at % count) / count;
    return Vec3{std::cos(angle), std::sin(angle), 0};
  };
  std::string table;
  std::string lines;
  for (int at = 0; at < count; ++at) {
    const Vec3 from = corner(at);
    const Vec3 to = corner(at + 1);
    table += fmt::format("{:.4f},{:.4f}\n", from.x, from.y);
    lines += fmt::format("0 LINE 10 {} 20 {} 11 {} 21 {} ", from.x, from.y, to.x, to.y);
  }
  for (const std::string& text : {table, dxf_of(lines + "0 TEXT")}) {
    Log log;
    const std::vector<geometry::Outline> outlines = outlines_in(text, log);
    REQUIRE(outlines.size() == 1);
    CHECK(geometry::area_of(outlines[0]) == doctest::Approx(std::numbers::pi).epsilon(1e-3));
  }
}

TEST_CASE("a spline through points of a circle is round") {
  std::string spline = "0 SPLINE 70 1";
  for (const double angle : {0.0, 0.7, 1.6, 2.3, 3.1, 4.0, 4.6, 5.5}) {
    spline += fmt::format(" 11 {} 21 {}", 100 * std::cos(angle), 100 * std::sin(angle));
  }
  Log log;
  const geometry::Outline outline = outlines_in(dxf_of(spline), log).at(0);
  CHECK(outline.size() > 100);
  for (const Vec3 at : outline) REQUIRE(std::abs(std::hypot(at.x, at.y) - 100) < 0.5);
}

TEST_CASE("ground that is damaged, past a limit or elsewhere is refused, with the cause") {
  const std::string face = "0 3DFACE 10 900 11 950 12 900 22 50";
  for (const auto& one : std::vector<std::pair<std::string, std::string>>{
           {dxf_of(face), "misses the model"},
           {dxf_of(face).substr(0, 80), "cut short"},
           {dxf_of(face) + dxf_of(face), "another drawing follows"},
           {dxf_of("0 POINT 10 east"), "line 16: \"east\" is not a number"},
           {dxf_of("0 POINT 10 1 1.5 2"), "group code"},
           {dxf_of("0 POINT 30 1 0 POINT 10 5 30 2"), "--extend-topography"},
           {dxf_of("0 POINT 0 POINT 10 20 0 POINT 20 20"), "no elevations"},
           {std::string("AC1032\0\0\0", 9), "DWG"},
           {"ncols 1.5\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 10\n1 2 3\n", "ncols"},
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
        std::vector<geometry::Outline>(2, {{0, 20, 0}, {9, 20, 0}, {9, 29, 0}}));
  CHECK(outlines_in("0,0\n9,0\n0,9\n0,0\n20,0\n29,0\n20,9\n20,0\n0,20\n9,20\n0,29\n0,20\n", log)
            .size() == 3);
  CHECK(log.warnings.empty());
  check_mentions(refusal([&] { return outlines_in(strings_of(open + closed), log); }),
                 {"several strings", "\"1\", \"2\""});
  check_mentions(refusal([&] { return outlines_in(strings_of(open + closed), log, "1,2"); }),
                 {"not closed"});
  CHECK(outlines_in(strings_of(open), log).size() == 1);
  CHECK(outlines_in(dxf_of("0 CIRCLE 40 5 0 LINE 11 9 0 HATCH 71 1"), log).size() == 1);
  check_mentions(log.warnings, {"closed straight across", "passed over 1"});
  check_mentions(refusal([&] { return outlines_in(dxf_of("0 CIRCLE 40 5 0 HATCH"), log); }),
                 {"1 HATCH"});
  const std::string river = strings_of("1, 0, 0, 0\n1, 2, 9, 0\n1, 0, 18, 0\n");
  check_mentions(refusal([&] { return outlines_in(river, log); }), {"not closed"});
  const std::string fork = dxf_of("0 LINE 11 9 0 LINE 21 9 0 LINE 11 9 21 9");
  check_mentions(refusal([&] { return outlines_in(fork, log); }),
                 {"several lines meet at x 0, y 0"});
}

}  // namespace pitcut::test
