// However a file frames its positions, the blocks land in the same place.

#include <doctest/doctest.h>

#include <array>
#include <cmath>
#include <string>
#include <utility>

#include "harness/sample_model.hpp"

namespace pitcut::test {
namespace {

Grid turned_grid(double bearing) {
  return Grid({7, 6, 4}, {10, 15, 5}, {500'000, 7'200'000, 100}, bearing);
}

/// The point of a block at `share` of the way from its lowest corner to its highest.
Vec3 point_of(const SampleModel& model, const SampleBlock& block, double share) {
  const Vec3 size = model.grid.block_size();
  return model.grid.to_world({(block.at.i + share) * size.x, (block.at.j + share) * size.y,
                              (block.at.k + share) * size.z});
}

}  // namespace

TEST_CASE("world columns win over local ones, and a frame is applied once") {
  for (const double bearing : {0, 30, 90}) {
    INFO(bearing);
    const SampleModel model(turned_grid(bearing));
    const auto both = [&](const std::string& header, const std::string& rest) {
      return model.text(header, [&](const SampleBlock& b) {
        return fmt::format("{},{},{},{:.4f},{:.4f},{},10,15,5,{},{}{}", 5 + 10 * b.at.i,
                           7.5 + 15 * b.at.j, 2.5 + 5 * b.at.k, b.centre.x, b.centre.y, b.centre.z,
                           b.tonnes, b.value, rest);
      });
    };
    model.check(Workspace().load(both(
                    "xcentre,ycentre,zcentre,xworld,yworld,zworld,dx,dy,dz,tonnes,value\n", "")),
                1e-2);
    model.check(
        Workspace().load(both("xc,yc,zc,easting,northing,elevation,dx,dy,dz,tonnes,value\n", "")),
        1e-2);
    const std::string datamine = both(
        "XC,YC,ZC,XWORLD,YWORLD,ZWORLD,XINC,YINC,ZINC,tonnes,value,XMORIG,YMORIG,ZMORIG,X0,Y0,Z0,"
        "ANGLE1,ROTAXIS1\n",
        fmt::format(",0,0,0,500000,7200000,100,{},3", bearing));
    model.check(Workspace().load(datamine), 1e-2);
    model.check(Workspace().load(datamine, {{"xyz", "XC,YC,ZC"}}));
    model.check(Workspace().load(replaced(datamine, "WORLD", "W"), {{"xyz", "XW,YW,ZW"}}), 1e-2);
    model.check(Workspace().load(replaced(replaced(datamine, "XC,YC,ZC", "a,b,c"), "WORLD", "C")),
                1e-2);
  }
}

TEST_CASE("a level Leapfrog model is turned by its azimuth and its pitch") {
  const SampleModel model(turned_grid(70));
  const std::string text = model.text(
      "# azimuth: 40 degrees\n# dip: 0 degrees\n# pitch: 30 degrees\n# block size: 10 15 "
      "5\nX,Y,Z,tonnes,value\n",
      "{},{},{},{},{}");
  Workspace space;
  model.check(space.load(text), 1e-3);
  check_mentions(refusal([&] { return space.load(replaced(text, "dip: 0", "dip: 5")); }),
                 {"tilted"});
}

TEST_CASE("Micromine's rows of origin and rotation") {
  const std::string header =
      "EAST,NORTH,RL,_EAST,_NORTH,_RL,tonnes,value\n" + replaced("DDDDDDDD\n", "D", "REAL,");
  for (const double bearing : {0, 60}) {
    const SampleModel model(turned_grid(bearing));
    for (const auto& word : {std::pair("CORNER", 0.0), {"CENTRE", 0.5}, {"TOP-RIGHT", 1.0}}) {
      INFO(bearing, word.first);
      const double share = word.second;
      std::string above = header + fmt::format("{},10,{},15,{},5,{}\n", 500'000 + 10 * share,
                                               7'200'000 + 15 * share, 100 + 5 * share, word.first);
      if (bearing != 0) above += "60,0,0,500000,7200000,100\n";
      const std::string text = model.text(above, [&](const SampleBlock& b) {
        const Vec3 at = point_of(model, b, share);
        return fmt::format("{},{},{},10,15,5,{},{}", at.x, at.y, at.z, b.tonnes, b.value);
      });
      model.check(Workspace().load(text), 1e-3);
      if (bearing == 0) continue;
      model.check(Workspace().load(replaced(text, ",100\n", ",100,,\n")), 1e-3);
      check_mentions(refusal([&] { return Workspace().load(replaced(text, "60,0,0", "60,5,0")); }),
                     {"line 4", "tilted"});
    }
  }
  const SampleModel model;
  model.check(Workspace().load(
      model.text(header + "500000,10,7200000,15,100,5,CORNER\n", "{},{},{},10,15,5,{},{}")));
}

TEST_CASE("Datamine's IJK gives the size of parents that no row has") {
  Workspace space;
  const std::string header = "IJK,XC,YC,ZC,XINC,YINC,ZINC,value,XMORIG,YMORIG,ZMORIG,NX,NY,NZ\n";
  const SampleModel model;
  const auto in_parts = [&](int shift) {
    return model.text(header, [&](const SampleBlock& b) {
      std::string rows;
      for (const auto& [dx, dz, height] : {std::array{-2.5, -1.5, 2.0}, {2.5, 1.0, 3.0}}) {
        rows += fmt::format("{},{},{},{},5,5,{},{},500000,7200000,100,7,6,4\n",
                            (b.at.i * 6 + b.at.j) * 4 + b.at.k + shift, b.centre.x + dx, b.centre.y,
                            b.centre.z + dz, height, b.value / 2);
      }
      return rows;
    });
  };
  const Options halves{{"value-of", "sub-block"}};
  const BlockModel read = space.load(in_parts(0), halves).mine.blocks;
  CHECK(read.grid().block_size() == Vec3{10, 15, 5});
  CHECK(read.grid().corner() == model.grid.corner());
  CHECK(read.value(0, 1) == model.blocks[0].value);
  CHECK(space.log().empty());
  check_mentions(refusal([&] { return space.load(in_parts(1), halves); }),
                 {"IJK does not agree", "--block-size"});
  check_mentions(
      refusal([&] {
        return space.load(header + "5,500015,7200015,115,1,1,1,1,500000,7200000,100,7,2,2\n");
      }),
      {"no whole block", "--block-size"});
}

TEST_CASE("an option that contradicts the header says so") {
  Workspace space;
  const std::string text = "title\n1 2 1 2 105 205 52.5 10 10 5 1\nprofit\n1\n2\n3\n4\n";
  for (const auto& [name, same, other] : {std::array{"grid", "2,1,2", "1,2,2"},
                                          {"block-size", "10,10,5", "20,20,10"},
                                          {"origin", "100,200,50", "105,205,52.5"}}) {
    space.load(text, {{name, same}});
    CHECK(space.log().empty());
    space.load(text, {{name, other}});
    check_mentions(space.log(), {std::string("--") + name, same, other});
  }
  space.load("# azimuth: 0\nx,y,z,value\n5,5,5,1\n", {{"block-size", "10"}, {"rotation", "15"}});
  check_mentions(space.log(), {"--rotation 15", "gives 0"});
}

TEST_CASE("indices may be named x, y and z") {
  const SampleModel model;
  Workspace space;
  const std::string text = model.text("x,y,z,tonnes,value\n", "{5},{6},{7},{3},{4}");
  model.check(space.load(text, {{"block-size", "10,15,5"}, {"origin", "500000,7200000,100"}}));
  check_mentions(refusal([&] { return space.load(text); }), {"unit cubes", "--block-size"});
  space.load(text, {{"block-size", "1"}});
  CHECK(space.log().empty());
  check_mentions(refusal([&] {
                   return space.load(text, {{"block-size", "10"}, {"xyz", "x,y,z"}});
                 }),
                 {"--ijk"});
}

TEST_CASE("the third position may count downward") {
  const SampleModel model;
  Workspace space;
  const auto with_z = [&](const std::string& header, bool by_index, auto z_of) {
    return model.text(header + ",tonnes,value\n", [&](const SampleBlock& b) {
      return fmt::format("{},{},{},{},{}", by_index ? b.at.i : b.centre.x,
                         by_index ? b.at.j : b.centre.y, z_of(b), b.tonnes, b.value);
    });
  };
  const auto bench = [](const SampleBlock& block) { return 4 - block.at.k; };
  const Options from_the_top{
      {"block-size", "10,15,5"}, {"z-down", "true"}, {"origin", "500000,7200000,120"}};
  model.check(space.load(with_z("i,j,k", true, bench), from_the_top));
  const auto asked = [&](const std::string& text, const Options& options) {
    return refusal([&] { return space.load(text, options); });
  };
  check_mentions(asked(with_z("i,j,k", true, bench), {{"block-size", "10,15,5"}}),
                 {"upside down", "--z-down"});

  const std::string levels = with_z("x,y,level", false, bench);
  model.check(space.load(levels, from_the_top));
  CHECK(space.log().empty());
  check_mentions(asked(levels, {}), {"number benches", "--z-down"});
  check_mentions(asked(levels, {{"block-size", "10,15,5"}}), {"from the bottom", "--z-down"});

  model.check(
      space.load(with_z("x,y,z", false, [](const SampleBlock& block) { return -block.centre.z; }),
                 {{"z-down", "true"}}));
  const std::string air_first = replaced(std::string(9, '0') + std::string(9, '1'), "0", "0\n");
  const std::string grid_file = replaced(air_first, "1", "1\n");
  CHECK(space.load(grid_file, {{"grid", "3,3,2"}, {"block-size", "1"}, {"z-down", "true"}})
            .mine.blocks.value(0, 1) == 1);
  CHECK(space.log().empty());
  check_mentions(asked(grid_file, {{"grid", "3,3,2"}, {"block-size", "1"}}),
                 {"upside down", "--z-down"});
}

TEST_CASE("centroids that are rounded half to even keep their lattice") {
  for (const auto& [side, places] : {std::pair(2.5, 1), {15.0, 0}, {25.0, 0}, {0.25, 2}}) {
    for (const int benches : {3, 4, 5, 12}) {
      SampleModel model(Grid({7, 6, benches}, {10, 10, side}, {0, 0, 300}));
      for (SampleBlock& block : model.blocks) block.tonnes /= 32;
      INFO(model.grid.block_size().z, " ", benches);
      const std::string text = model.text(
          "x,y,z,tonnes,value\n", replaced("{},{},{:.Pf},{},{}", "P", std::to_string(places)));
      model.check(Workspace().load(text), 0.6 * std::pow(10, -places));
    }
  }
}

TEST_CASE("sub-blocks that come without their sizes are not taken for small blocks") {
  Workspace space;
  for (const auto& [across, up] : {std::pair(3, 3), {1, 3}, {5, 1}}) {
    const SampleModel model(Grid({8, 8, 5}, {15, 15, 15}));
    const std::string text =
        model.text("x,y,z,value\n", [&, across = across, up = up](const SampleBlock& b) {
          if (b.at.i < 3 || b.at.i > 5 || b.at.j < 3 || b.at.j > 5 || b.at.k > 1) {
            return fmt::format("{},{},{},1", b.centre.x, b.centre.y, b.centre.z);
          }
          const Grid parts({across, across, up}, {15.0 / across, 15.0 / across, 15.0 / up},
                           point_of(model, b, 0));
          std::string rows;
          for (Cell part = 0; part < parts.cell_count(); ++part) {
            const Vec3 at = parts.centroid(part);
            rows += fmt::format("{},{},{},1\n", at.x, at.y, at.z);
          }
          return rows;
        });
    check_mentions(refusal([&] { return space.load(text); }), {"--sides"});
  }
  check_mentions(
      refusal([&] { return space.load("i,j,k,si,sj,sk,value\n0,0,0,0,0,0,1\n0,0,0,1,0,0,1\n"); }),
      {"\"si\" numbers sub-blocks"});
}

TEST_CASE("fill that would not fit is refused at once, with its size") {
  Workspace space;
  const auto load = [&](const std::string& name, const std::string& value) {
    return space.load(SampleModel().csv(), {{"fill", "2"},
                                            {"mining-cost", "1"},
                                            {"missing", "none"},
                                            {"extend-topography", "true"},
                                            {name, value}});
  };
  const auto under_peak = [&](const std::string& height) {
    return load("topography",
                space.folder.write(
                    "ground.csv",
                    "500000,7200000,120\n500070,7200000,120\n500005,7200082.5," + height + "\n"));
  };
  check_mentions(refusal([&] { return under_peak("3500000"); }), {"7 x 6 x 699980", "GB", "spike"});
  check_mentions(refusal([&] { return under_peak("3500"); }), {"adds 676 benches", "spike"});
  check_mentions(refusal([&] { return load("pad", "30000"); }),
                 {"--pad 30000", "6007 x 4006 x 4", "GB"});
  check_mentions(refusal([&] { return load("pad", "1e300"); }), {"--pad", "limit"});
}

}  // namespace pitcut::test
