// Where a model leaves a choice open, loading names it. Where the choice cannot matter, it does
// not.

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <pitcut/inspect.hpp>
#include <string>

#include "harness/sample_model.hpp"

namespace pitcut::test {
namespace {

/// A header, and a row for each cell of a grid of 10 m cubes for which `row` gives any text.
template <class Row>
std::string table(std::string header, Index3 counts, const Row& row) {
  const Grid grid(counts, {10, 10, 10});
  header += '\n';
  for (Cell cell = 0; cell < grid.cell_count(); ++cell) {
    const std::string text = row(grid.index(cell), grid.centroid(cell));
    if (!text.empty()) header += text + '\n';
  }
  return header;
}

/// A box of 3 x 3 x 3 blocks, each with these `fields` after its centroid. They may use z as {0}.
std::string box_with(const std::string& names, const std::string& fields) {
  return table("x,y,z," + names, {3, 3, 3}, [&](Index3, Vec3 at) {
    return fmt::format("{},{},{},{}", at.x, at.y, at.z,
                       fmt::format(fmt::runtime(fields), at.z, at.z - 5, at.z / 0.3048,
                                   (35 - at.z) / 10, 100 + at.x));
  });
}

struct Trial : Workspace {
  void asks(std::string_view model, const Options& options, const std::vector<std::string>& parts) {
    check_mentions(refusal([&] { return load(model, options); }), parts);
  }
  BlockModel blocks(std::string_view model, const Options& options = {}) {
    return load(model, options).mine.blocks;
  }
  std::string level_ground(double height) {
    return folder.write(
        "ground.asc",
        fmt::format("ncols 1\nnrows 1\nxllcorner -10\nyllcorner -10\ncellsize 90\n{}\n", height));
  }
};

double total_value(const BlockModel& blocks) {
  double total = 0;
  for (Cell cell = 0; cell < blocks.grid().cell_count(); ++cell) total += blocks.value(cell, 1);
  return total;
}

}  // namespace

TEST_CASE("a block size is asked for only where it can change the pit") {
  Trial trial;
  const std::string values = "-1\n9\n-1\n-1\n-1\n-1\n";
  trial.asks(values, {{"grid", "3,1,2"}}, {"--block-size"});
  trial.asks(values, {{"grid", "3,2,1"}, {"density", "2"}}, {"--density", "--block-size"});
  for (const Options& options : std::vector<Options>{{{"grid", "3,2,1"}},
                                                     {{"grid", "1,1,6"}},
                                                     {{"grid", "3,1,2"}, {"slope", "90"}},
                                                     {{"grid", "3,1,2"}, {"block-size", "1"}}}) {
    CHECK(total_value(trial.blocks(values, options)) == 4);
  }
}

TEST_CASE("positions that count in ones are indices, wherever they start") {
  Trial trial;
  for (const int first : {0, 1, 6, -3}) {
    const std::string model = table("x,y,z,value", {3, 2, 2}, [&](Index3 at, Vec3) {
      return fmt::format("{},{},{},1", at.i + first, at.j + first, at.k + first);
    });
    trial.asks(model, {}, {"indices", "--block-size"});
    trial.asks(model, {{"xyz", "x,y,z"}}, {"--block-size", "--ijk"});
    const Grid grid = trial.blocks(model, {{"block-size", "20,20,15"}}).grid();
    CHECK(grid.counts() == Index3{3, 2, 2});
    CHECK(grid.corner().z == 15 * first);
    CHECK(trial.blocks(model, {{"block-size", "1"}}).grid().corner().z == first - 0.5);
  }
}

TEST_CASE("bench numbers need their height and their direction") {
  Trial trial;
  const std::string model = table("x,y,z,value", {2, 2, 3}, [](Index3 at, Vec3 centre) {
    return fmt::format("{},{},{},{}", centre.x, centre.y, at.k + 6, at.k + 1);
  });
  trial.asks(model, {}, {"benches", "--block-size", "--z-down", "--z-up"});
  trial.asks(model, {{"block-size", "10"}}, {"--z-down", "--z-up"});
  CHECK(trial.blocks(model, {{"block-size", "10"}, {"z-up", "true"}}).value(0, 1) == 1);
  CHECK(trial.blocks(model, {{"block-size", "10"}, {"z-down", "true"}}).value(0, 1) == 3);
  CHECK(trial.blocks(model, {{"block-size", "10,10,1"}}).grid().block_size().z == 1);
}

TEST_CASE("a column of slopes must be used, or be overruled") {
  Trial trial;
  for (const std::string name : {"slope", "SLOPE_ANGLE", "Pit Slope (deg)", "IRA", "talud"}) {
    const std::string model = box_with("value," + name, "1,37.5");
    trial.asks(model, {}, {"--slope-column " + name, "--slope 45"});
    CHECK(trial.blocks(model, {{"slope", "45"}}).block_count() == 27);
    CHECK(trial.blocks(model, {{"slope-column", name}}).block_count() == 27);
  }
  for (const auto& [name, field] : {std::pair("slope", "45"),
                                    {"cu_slope", "0.93"},
                                    {"slope_zone", "2"},
                                    {"slope", "steep"},
                                    {"slope", ""},
                                    {"ANGLE1", "30"}}) {
    const std::string model = box_with(fmt::format("value,{}", name), fmt::format("1,{}", field));
    CHECK(trial.blocks(model).block_count() == 27);
    CHECK(trial.log().empty());
  }
}

TEST_CASE("a second column of elevations is asked about where it would change the result") {
  Trial trial;
  const std::string floors = box_with("RL,value", "{1},1");
  CHECK(trial.blocks(floors).grid().corner().z == 0);
  trial.asks(floors, {{"lowest-bench", "12"}}, {"--xyz x,y,z", "--xyz x,y,RL"});
  trial.asks(floors, {{"topography", trial.level_ground(20)}}, {"--xyz"});
  CHECK(trial.blocks(floors, {{"lowest-bench", "12"}, {"xyz", "x,y,RL"}}).grid().corner().z == -5);
  trial.asks(box_with("elevation,value", "{2},1"), {}, {"--xyz x,y,elevation"});

  // A copy of z, bench numbers, and the height of the ground.
  for (const auto& [name, field] :
       {std::pair("rl", "{0}"), {"level", "{3}"}, {"elevation", "{4}"}}) {
    const std::string model = box_with(fmt::format("value,{}", name), fmt::format("1,{}", field));
    CHECK(trial.blocks(model, {{"lowest-bench", "12"}}).grid().corner().z == 0);
  }
}

TEST_CASE("sub-blocks that repeat their parent's money are asked about") {
  Trial trial;
  // The blocks with i = 0 are split at `share` of their height. Each block is worth -80.
  const auto split = [](double share, bool repeats_value, bool repeats_tonnes) {
    return table("x,y,z,dx,dy,dz,tonnes,value,cost,none", {3, 2, 2}, [=](Index3 at, Vec3 centre) {
      const auto row = [&](double from, double part) {
        const double money = 80 * (repeats_value ? 1 : part);
        return fmt::format("{},{},{},10,10,{},{},{},{},0", centre.x, centre.y,
                           centre.z + 10 * (from + part / 2 - 0.5), 10 * part,
                           2000 * (repeats_tonnes ? 1 : part), -money, money);
      };
      return at.i == 0 ? row(0, share) + '\n' + row(share, 1 - share) : row(0, 1);
    });
  };
  for (const double share : {0.25, 0.5}) {
    CAPTURE(share);
    CHECK(total_value(trial.blocks(split(share, false, false))) == -960);
    trial.asks(split(share, true, false), {}, {"\"value\"", "--value-of parent"});
    trial.asks(split(share, true, false), {{"revenue", "none"}, {"cost", "cost"}}, {"\"cost\""});
    trial.asks(split(share, false, true), {}, {"\"tonnes\"", "--density"});
    CHECK(total_value(trial.blocks(split(share, true, false), {{"value-of", "sub-block"}})) ==
          -1280);
    for (const bool repeats_tonnes : {false, true}) {
      const BlockModel blocks =
          trial.blocks(split(share, true, repeats_tonnes), {{"value-of", "parent"}});
      CHECK(total_value(blocks) == -960);
      CHECK(blocks.total_tonnes() == 24'000);
    }
  }
  trial.asks(replaced(split(0.5, true, false), "-80,80,0\n25", "-70,70,0\n25"),
             {{"value-of", "parent"}, {"block-size", "30,20,20"}}, {"not the parents"});
}

TEST_CASE("a density must be some rock's") {
  Trial trial;
  // Kilograms, pounds a cubic foot, a tonnage factor, and kilotonnes.
  for (const std::string density : {"2700", "168", "12.5", "0.0027"}) {
    const std::string model = box_with("sg,value", density + ",1");
    trial.asks(model, {{"density", "sg"}}, {density, "a density that no rock has"});
    trial.asks(model, {{"density", density}}, {"--density is " + density});
    trial.asks(model, {{"fill", density}, {"mining-cost", "1"}}, {"--fill is " + density});
  }
  for (const double density : {0.08, 1.3, 5.0}) {
    const std::string model = box_with("sg,value", fmt::format("{},1", density));
    CHECK(trial.blocks(model, {{"density", "sg"}}).total_tonnes() ==
          doctest::Approx(27e3 * density));
  }
  const std::string kilograms = box_with("tonnes,value", "2700000,1");
  trial.asks(kilograms, {}, {"makes 2700", "--block-size"});
  CHECK(trial.blocks(kilograms, {{"block-size", "10"}}).total_tonnes() == 27 * 2.7e6);
  check_mentions(inspect(trial.study_of(kilograms)).warnings.at(0), {"makes 2700"});
}

TEST_CASE("a model that looks upside down needs its direction stated") {
  Trial trial;
  // A hill, in a model with a notch in plan, whose k counts down from the summit.
  const auto hill = [](const std::string& header, const std::string& air) {
    return table(header, {5, 5, 3}, [&](Index3 at, Vec3 centre) {
      const bool is_air = std::abs(at.i - 2) > at.k;
      if ((is_air && air.empty()) || (air.empty() && at.i + at.j == 0)) return std::string();
      return fmt::format("{},{},{},{}", centre.x, centre.y, centre.z, is_air ? air : "7");
    });
  };
  for (const std::string& model : {hill("x,y,z,value", ""), hill("x,y,z,value", "0")}) {
    trial.asks(model, {}, {"upside down", "--z-down", "--z-up"});
    CHECK(trial.blocks(model, {{"z-up", "true"}}).value(5, 1) == 0);
    CHECK(trial.blocks(model, {{"z-down", "true"}}).value(5, 1) == 7);
    CHECK(trial.log().empty());
  }
  trial.asks(hill("x,y,z,value", ""), {{"fill", "2"}, {"mining-cost", "1"}}, {"upside down"});
  CHECK(trial.blocks(hill("x,y,elevation,value", "")).value(5, 1) == 0);
  trial.asks(replaced(box_with("value", "1"), ",z,", ",depth,"), {{"xyz", "x,y,depth"}},
             {"named as a depth"});
  trial.asks(box_with("value", "1"), {{"z-up", "true"}, {"z-down", "true"}}, {"not both"});
}

TEST_CASE(
    "the ground cuts tonnes that come from a density, and a column of tonnes is asked about") {
  Trial trial;
  const std::string model = box_with("sg,tonnes,value", "2,2000,1");
  const auto tonnes_under = [&](double height, Options options) {
    options.emplace_back("topography", trial.level_ground(height));
    return trial.blocks(model, options).total_tonnes();
  };
  CHECK(tonnes_under(24, {{"density", "sg"}}) == doctest::Approx(9 * 4800));
  CHECK(tonnes_under(24, {{"density", "sg"}, {"cut-by-topography", "false"}}) == 9 * 4000);
  check_mentions(refusal([&] { return tonnes_under(24, {}); }),
                 {"9 blocks", "--cut-by-topography", "--no-cut-by-topography"});
  CHECK(tonnes_under(24, {{"cut-by-topography", "true"}}) == doctest::Approx(9 * 4800));
  CHECK(tonnes_under(26, {{"cut-by-topography", "false"}}) == 9 * 6000);
  CHECK(tonnes_under(20.05, {}) == 9 * 4000);
}

TEST_CASE(
    "fill takes the place of buried rows that weigh nothing, unless they are said to be empty") {
  Trial trial;
  const std::string column = "i,j,k,tonnes,value\n0,0,0,5,1\n0,0,1,0,0\n0,0,2,5,1\n0,0,3,0,0\n";
  const BlockModel blocks =
      trial.blocks(column, {{"block-size", "1"}, {"fill", "2"}, {"mining-cost", "3"}});
  CHECK(blocks.total_tonnes() == 12);
  CHECK(blocks.value(1, 1) == -6);
  CHECK(blocks.is_air(3));

  const std::string stope = "i,j,k,tonnes,value,mined\n0,0,0,5,1,0\n0,0,1,0,0,1\n0,0,3,5,1,0\n";
  for (const std::string empty : {"limits.already-mined = 'mined'", "voids = 'air'"}) {
    const Study study =
        trial.study_with(stope, "block-size = 1\nfill = 2\nmining-cost = 3\n" + empty);
    const BlockModel kept = trial.load(study).mine.blocks;
    CHECK(kept.is_air(1));
    CHECK(kept.value(2, 1) == -6);
  }
}

TEST_CASE("a precedence file may leave out the surface, but may not be cut short") {
  Trial trial;
  const auto with = [&](const std::string& arcs) {
    return Options{{"precedence", trial.folder.write("arcs.prec", arcs)}};
  };
  const std::string model = "id,value\n0,9\n1,-1\n2,-1\n3,-1\n";
  const Mine mine = trial.load(model, with("0 1 1\n1 2 2 3\n")).mine;
  CHECK(std::get<Precedence>(mine.slopes).arcs.size() == 3);
  trial.asks(model, with("0 1 1\n"), {"1 lines for 4 blocks", "cut short"});
  trial.asks(model, with("3 0\n0 2 1 2\n"), {"cut short"});
}

}  // namespace pitcut::test
