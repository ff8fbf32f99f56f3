#include <algorithm>

#include "harness/sample_model.hpp"

namespace pitcut::test {

TEST_CASE("the grid is found from rounded, sparse and shuffled centroids, turned or not") {
  std::mt19937 random(11);
  const std::vector<double> sides{2.5, 5, 6.25, 10, 12.5, 100.0 / 3, 7.62};
  for (int round = 0; round < 120; ++round) {
    const auto side = [&] { return sides[random() % sides.size()]; };
    const double rotation = round % 2 == 0 ? 0 : static_cast<double>(random() % 8800) / 100 - 44;
    SampleModel model(Grid({12 + round % 9, 11, 5}, {side(), side(), side()},
                           {412'345.67, 7'654'321.25, -31.4}, rotation));
    for (SampleBlock& block : model.blocks) block.tonnes /= 32;
    const Index3 last = model.grid.counts() - Index3{1, 1, 1};
    if (round % 3 == 0) {
      std::erase_if(model.blocks, [&](const SampleBlock& block) {
        const bool frames_box =
            block.at == Index3{0, 0, last.k} || block.at == Index3{last.i, last.j, 0};
        return !frames_box && random() % 4 != 0;
      });
    }
    if (round % 5 < 2) std::shuffle(model.blocks.begin(), model.blocks.end(), random);
    const int places = 1 + round % 7;
    INFO("round ", round, ", rotation ", rotation, ", places ", places);
    const std::string text =
        model.text("x,y,z,tonnes,value\n",
                   replaced("{:.Pf},{:.Pf},{:.Pf},{},{}", "P", std::to_string(places)));
    model.check(Workspace().load(text), std::max(3 * std::pow(10, -places), 5e-3));
  }
}

TEST_CASE("single-precision centroids at UTM magnitudes") {
  const SampleModel model(Grid({20, 20, 3}, {12.3, 12.3, 6}, {500'000.1, 7'200'000.2, 0}));
  const std::string text = model.text("x,y,z,tonnes,value\n", [](const SampleBlock& block) {
    return fmt::format("{:.3f},{:.3f},{},{},{}", static_cast<float>(block.centre.x),
                       static_cast<float>(block.centre.y), block.centre.z, block.tonnes,
                       block.value);
  });
  model.check(Workspace().load(text), 0.6);
}

TEST_CASE("a turn that also fits a finer straight lattice is still found") {
  for (const double rotation : {45.0, -36.86989764584402}) {
    const SampleModel model(Grid({9, 8, 3}, {10, 10, 10}, {}, rotation));
    const LoadedStudy loaded = Workspace().load(model.csv());
    CHECK(loaded.mine.blocks.grid().cell_count() == model.grid.cell_count());
    CHECK(loaded.mine.blocks.grid().block_size() == Vec3{10, 10, 10});
  }
}

TEST_CASE("vendors' rotated models are placed in the world") {
  const SampleModel model(Grid({7, 6, 4}, {10, 15, 5}, {500'000, 7'200'000, 100}, 60));
  const std::string sided = "{},{},{},10,15,5,{},{}";
  model.check(Workspace().load(model.text("X,Y,Z,dX,dY,dZ,tonnes,value\n", sided)), 1e-3);
  model.check(
      Workspace().load(model.text("# azimuth: 60 degrees\nX,Y,Z,dX,dY,dZ,tonnes,value\n", sided)),
      1e-3);
  model.check(Workspace().load(model.csv(), {{"rotation", "60"}}), 1e-3);

  const std::string datamine = model.text(
      "XC,YC,ZC,tonnes,value,XMORIG,YMORIG,ZMORIG,X0,Y0,Z0,ANGLE1,ANGLE2,ANGLE3,ROTAXIS1,ROTAXIS2,"
      "ROTAXIS3\n",
      [](const SampleBlock& b) {
        return fmt::format("{},{},{},{},{},0,0,0,500000,7200000,100,60,0,0,3,1,3", 5 + 10 * b.at.i,
                           7.5 + 15 * b.at.j, 2.5 + 5 * b.at.k, b.tonnes, b.value);
      });
  model.check(Workspace().load(datamine));
  check_mentions(
      refusal([&] { return Workspace().load(replaced(datamine, ",60,0,0,", ",60,20,0,")); }),
      {"line 2", "tilted"});
}

TEST_CASE("a slope's azimuths are the world's, however the model is turned") {
  // The j axis points east, and only the east wall is flat.
  const SampleModel model(Grid({9, 9, 2}, {10, 10, 10}, {}, 90));
  std::string text = "x,y,z,value\n";
  for (Cell cell = 0; cell < model.grid.cell_count(); ++cell) {
    const Vec3 at = model.grid.centroid(cell);
    text += fmt::format("{},{},{},{}\n", at.x, at.y, at.z, cell == 40 ? 1000 : -1);
  }
  const Mine mine =
      Workspace().load(text, {{"rotation", "90"}, {"slope", "0:80,45:80,90:20,135:80"}}).mine;
  const std::vector<PitNumber> pit = solve(mine).pit_of_cell;
  CHECK(pit[model.grid.cell({4, 6, 1})] == 1);
  CHECK(pit[model.grid.cell({4, 3, 1})] == 0);
  CHECK(pit[model.grid.cell({5, 4, 1})] == 0);
}

TEST_CASE("the box is the same whether it is found from the coordinates or row by row") {
  SampleModel model(Grid({40, 30, 9}, {10, 15, 5}, {-200, -100, -50}));
  std::shuffle(model.blocks.begin(), model.blocks.end(), std::mt19937(4));
  Workspace space;
  // Rows with sides are surveyed one by one.
  const std::string sided = model.text("x,y,z,dx,dy,dz,tonnes,value\n", "{},{},{},10,15,5,{},{}");
  model.check(space.load(sided));
  model.check(space.load(model.csv()));
  CHECK(refusal([&] { return space.load(sided + "9000005,12.5,-47.5,10,15,5,1,1\n"); }) ==
        refusal([&] { return space.load(model.csv() + "9000005,12.5,-47.5,1,1\n"); }));
}

TEST_CASE("strays are named, and never shrink the blocks") {
  const SampleModel model;
  Workspace space;
  for (const char* stray : {"500010,7200007.5,102.5", "500005,7200008.5,102.5", "3,4,1"}) {
    const std::string text =
        replaced(model.csv(), "value\n", fmt::format("value\n{},1,1\n", stray));
    check_mentions(refusal([&] { return space.load(text); }),
                   {"10 x 15 x 5", "line 2", "--off-grid drop"});
    model.check(space.load(text, {{"off-grid", "drop"}}));
    check_mentions(space.log(), {"line 2", "left out"});
  }
  check_mentions(refusal([&] { return space.load(model.csv() + "5,7.5,2.5,1,1\n"); }),
                 {"limit", fmt::format("line {}", model.blocks.size() + 2)});
  check_mentions(refusal([&] {
                   return space.load(model.csv(), {{"block-size", "10,5,5"}});
                 }),
                 {"along y", "15 apart", "--block-size"});
  const std::string with_totals =
      "i,j,k,value\n" + model.text("", "{5},{6},{7},{4}") + "130,160,210,9\n";
  check_mentions(refusal([&] {
                   return space.load(with_totals, {{"block-size", "1"}});
                 }),
                 {"row of totals", "--grid 131,161,211"});
}

namespace {

/// Splits every third block in four unequal parts.
std::string with_sub_blocks(const SampleModel& model) {
  int count = 0;
  return model.text("x,y,z,dx,dy,dz,tonnes,value\n", [&](const SampleBlock& b) {
    if (count++ % 3 != 0) {
      return fmt::format("{},{},{},10,15,5,{},{}", b.centre.x, b.centre.y, b.centre.z, b.tonnes,
                         b.value);
    }
    std::string rows;
    for (const double dx : {-2.5, 2.5}) {
      for (const auto& [dz, height, share] :
           {std::array{-1.875, 1.25, 0.125}, {0.625, 3.75, 0.375}}) {
        rows += fmt::format("{},{},{},5,15,{},{},{}\n", b.centre.x + dx, b.centre.y,
                            b.centre.z + dz, height, b.tonnes * share, b.value * share);
      }
    }
    return rows;
  });
}

}  // namespace

TEST_CASE("sub-blocks are merged into their parents") {
  const SampleModel model;
  Workspace space;
  const std::string text = with_sub_blocks(model);
  model.check(space.load(text));
  check_mentions(refusal([&] { return space.load(replaced(text, "dx,dy,dz", "a,b,c")); }),
                 {"--sides"});
  model.check(space.load(replaced(text, "dx,dy,dz", "a,b,c"), {{"sides", "a,b,c"}}));
  check_mentions(refusal([&] { return space.load(text + "500005,7200007.5,102.5,5,5,5,1,1\n"); }),
                 {"overlap"});
  check_mentions(refusal([&] { return space.load(text + "500010,7200007.5,102.5,5,5,5,1,1\n"); }),
                 {"off the lattice"});
  check_mentions(
      refusal([&] { return space.load(text + "500002.5,7200007.5,100.625,5,15,1.25,1,1\n"); }),
      {"twice", "line 2"});
}

TEST_CASE("merging conserves tonnes and metal, and fill tops up a buried parent") {
  Workspace space;
  const std::string text =
      "x,y,z,dx,dy,dz,sg,cu\n5,5,15,10,10,10,2,0\n2.5,5,2.5,5,10,5,2,1\n7.5,5,2.5,5,10,5,4,4\n";
  Options options{{"density", "sg"},        {"grade", "cu"},      {"price", "10"},
                  {"processing-cost", "1"}, {"mining-cost", "1"}, {"parcels", "false"}};
  LoadedStudy loaded = space.load(text, options);
  CHECK(loaded.mine.blocks.tonnes()[0] == 1500);
  CHECK(loaded.metals[0].grade[0] == 3);
  options.emplace_back("fill", "3");
  loaded = space.load(text, options);
  CHECK(loaded.mine.blocks.tonnes()[0] == 3000);
  CHECK(loaded.metals[0].grade[0] == 1.5);
}

TEST_CASE("topography, fill and padding") {
  Workspace space;
  // Three columns of 10 m blocks. The middle one lacks its lower block.
  const std::string text = "i,j,k,value\n0,0,0,1\n0,0,1,2\n1,0,1,3\n2,0,0,4\n";
  const auto load = [&](Options options) {
    options.insert(options.end(),
                   {{"block-size", "10"}, {"density", "2"}, {"cut-by-topography", "false"}});
    return space.load(text, options).mine.blocks;
  };
  CHECK(load({}).is_air(1));

  const BlockModel filled = load({{"fill", "3"}, {"mining-cost", "2"}});
  CHECK(filled.block_count() == 5);
  CHECK(filled.value(1, 1) == -6000);
  CHECK(filled.total_tonnes() == 11'000);

  const BlockModel padded = load({{"fill", "3"}, {"mining-cost", "2"}, {"pad", "5"}});
  CHECK(padded.grid().counts() == Index3{5, 3, 2});
  CHECK(padded.grid().corner() == Vec3{-10, -10, 0});
  CHECK(padded.block_count() == 3 * (2 + 2 + 2 + 1 + 1));
  CHECK(padded.value(padded.grid().cell({3, 1, 0}), 1) == 4);

  // The ground z = 2 + 1.2 x is 8, 20 and 32 over the columns.
  const std::string header =
      "ncols 2\nnrows 2\nxllcenter 0\nyllcenter 0\ncellsize 30\nNODATA_value -9999\n";
  for (const std::string& ground :
       {header + "2 38\n2 38\n", header + "-9999 -9999\n2 38\n",
        std::string("0 0 2\n30 0 38\n0 30 2\n30 30 38\n"),
        std::string("id;Norte;Este;Cota\n1;0;0;2\n2;0;30;38\n3;30;0;2\n4;30;30;38\n")}) {
    INFO(ground);
    const std::string file = space.folder.write("ground.txt", ground);
    CHECK(load({{"topography", file}}).block_count() == 3);
    check_mentions(space.log(), {"1 blocks lie above"});
    const BlockModel raised = load({{"topography", file}, {"fill", "3"}, {"mining-cost", "2"}});
    CHECK(raised.grid().counts() == Index3{3, 1, 3});
    CHECK(raised.block_count() == 1 + 2 + 3);
  }
  const std::string north_is_high = space.folder.write("ground.txt", header + "600 600\n0 0\n");
  CHECK(load({{"topography", north_is_high}, {"fill", "3"}, {"mining-cost", "2"}})
            .grid()
            .counts()
            .k == 10);
  const std::string elsewhere = space.folder.write("ground.txt", "9000 9000 5\n9010 9000 5\n");
  check_mentions(refusal([&] { return load({{"topography", elsewhere}}); }), {"misses the model"});
  check_mentions(refusal([&] { return load({{"pad", "10"}}); }), {"--fill"});
  check_mentions(refusal([&] { return load({{"fill", "2"}}); }), {"--mining-cost"});
}

}  // namespace pitcut::test
