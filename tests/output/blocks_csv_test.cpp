#include "output/blocks_csv.hpp"

#include <algorithm>

#include "harness/sample_model.hpp"
#include "import/block_names.hpp"
#include "import/pit_column.hpp"

namespace pitcut::test {
namespace {

std::string blocks_csv(const LoadedStudy& loaded, const std::vector<PitNumber>& pits,
                       const std::vector<output::BlockColumn>& columns = {}) {
  std::string text;
  output::write_blocks_csv(*loaded.source, pits, columns,
                           [&](std::string_view piece) { text += piece; }, {});
  return text;
}

}  // namespace

TEST_CASE("blocks.csv is comma-separated UTF-8, in which text stays text") {
  Workspace space;
  const LoadedStudy loaded = space.load(
      "A title\ni;j;k;value;Pit;note\n1;0;0;-1.234,5;a;=1+2\n\n0;0;0;2,5D0;12D3;\xF3x, \"b\"\n",
      {{"block-size", "1"}});
  const output::BlockColumn cell{"cell",
                                 [](Cell at, std::string& line) { line += std::to_string(at); }};
  CHECK(blocks_csv(loaded, {3, 0}, {cell}) ==
        "i,j,k,value,Pit_in,note,pit,cell\n1,0,0,-1234.5,a,'=1+2,0,1\n"
        "0,0,0,2.5e0,12D3,\"óx, \"\"b\"\"\",3,0\n");
  CHECK(importer::describe_cell(*loaded.source, 0) == "block 1 (line 5, at index 0, 0, 0)");

  space.folder.write("model.csv", "A title\ni;j;k;value;Pit;note\n1;0;0;1;a;b\n0;0;0;1;a;b\n");
  check_mentions(refusal([&] { return blocks_csv(loaded, {3, 0}); }), {"has changed"});
}

TEST_CASE("columns that are not in use are copied as typed") {
  Workspace space;
  const auto copied = [&](const std::string& text) {
    return blocks_csv(space.load(text, {{"block-size", "1"}}), {});
  };
  const std::string points = "i,j,k,value,a,b\n0,0,0,0.5,\"1,200\",3.1D2\n1,0,0,1,\"-1,200\",007\n";
  CHECK(copied(points) == points);
  // Among decimal commas, a column of nothing but numbers gets points like the others.
  CHECK(copied("i;j;k;value;au;holes;code\n0;0;0;0,5;1,25;12,14;1.200\n1;0;0;1;-;3,4,5;7\n") ==
        "i,j,k,value,au,holes,code\n0,0,0,0.5,1.25,\"12,14\",1.200\n1,0,0,1,-,\"3,4,5\",7\n");
  CHECK(copied("i;j;k;value;au;a\n0;0;0;1;1,25;1,200\n") ==
        "i,j,k,value,au,a\n0,0,0,1,1.25,\"1,200\"\n");
}

TEST_CASE("blocks.csv has only the realisation that was solved") {
  Workspace space;
  const LoadedStudy loaded =
      space.load("1\n2\n3\n4\n5\n6\n", {{"grid", "1,1,2"}, {"realisation", "2"}});
  CHECK(blocks_csv(loaded, {0, 1}) == "value,pit\n3,0\n4,1\n");
}

TEST_CASE("filled cells follow as flagged rows") {
  Workspace space;
  const LoadedStudy loaded =
      space.load("x,y,z,value\n5,5,5,1\n15,5,15,2\n",
                 {{"block-size", "10"}, {"fill", "2"}, {"mining-cost", "1"}});
  CHECK(blocks_csv(loaded, {1, 2, 0, 3}) ==
        "x,y,z,value,pit,added\n5,5,5,1,1,0\n15,5,15,2,3,0\n15,5,5,,2,1\n");
}

TEST_CASE("the pit column reads back to the same cells") {
  SampleModel turned(Grid({40, 30, 12}, {10, 15, 5}, {500'000, 7'200'000, 100}, 25));
  std::shuffle(turned.blocks.begin(), turned.blocks.end(), std::mt19937(2));
  const Options padded{{"fill", "2"}, {"mining-cost", "1"}, {"pad", "1"}};
  Options padded_grid = padded;
  padded_grid.insert(padded_grid.end(), {{"grid", "2,1,2"}, {"block-size", "1"}});
  Options corners_down = padded;
  corners_down.insert(corners_down.end(), {{"positions", "corner"}, {"z-down", "true"}});
  const std::vector<std::pair<std::string, Options>> models{
      {SampleModel(Grid({9, 8, 3}, {10, 15, 5}, {}, 25)).csv(), corners_down},
      {"x,y,z,dx,dy,dz,value\n0,0,10,10,10,10,1\n10,0,10,5,10,10,1\n15,0,5,5,10,5,2\n",
       corners_down},
      {"i,j,k,value\n4,1,1,1\n3,1,2,1\n", {{"block-size", "10"}, {"z-down", "true"}}},
      {"1\n2\n3\n4\n", {{"grid", "2,1,2"}, {"block-size", "1"}, {"z-down", "true"}}},
      {gzipped(turned.csv()), padded},
      {SampleModel().csv() + "500011,7200007.5,102.5,1,1\n", {{"off-grid", "drop"}}},
      {"i,j,k,value\n4,1,1,1\n3,1,2,1\n", {{"block-size", "10"}}},
      {"1\n2\n3\n4\n", {{"grid", "2,1,2"}, {"block-size", "1"}}},
      {"1\n2\n3\n4\n", padded_grid},
      {"id,value\n7,1\n3,1\n", {{"grid", "2,1,1"}, {"block-size", "1"}}}};
  for (const auto& [text, options] : models) {
    Workspace space;
    const LoadedStudy loaded = space.load(text, options);
    std::vector<PitNumber> pits(loaded.mine.blocks.grid().cell_count());
    for (Cell cell = 0; cell < pits.size(); ++cell) {
      if (!loaded.mine.blocks.is_air(cell)) pits[cell] = (cell + 1) % 7;
    }
    const auto file = space.folder.write("blocks.csv", blocks_csv(loaded, pits));
    CHECK(importer::read_pit_column(file, *loaded.source, {}) == pits);
  }
}

TEST_CASE("pits that do not match the model are refused") {
  Workspace space;
  const LoadedStudy loaded = space.load("x,y,z,value\n5,5,5,1\n15,5,5,2\n", {{"block-size", "10"}});
  const auto read = [&](const std::string& text) {
    return importer::read_pit_column(space.folder.write("pits.csv", text), *loaded.source, {});
  };
  CHECK(read("East,North,RL,pit\n15,5,5,2\n") == std::vector<PitNumber>{0, 2});
  CHECK(read("0\n3\n") == std::vector<PitNumber>{0, 3});
  check_mentions(refusal([&] { return read("x,y,z,pit\n25,5,5,1\n"); }),
                 {"line 2", "not in the model"});
  check_mentions(refusal([&] { return read("pit\n1\n"); }), {"1 rows", "model 2"});
  check_mentions(refusal([&] { return read("pit\n1\n1.5\n"); }), {"line 3", "whole number"});
}

}  // namespace pitcut::test
