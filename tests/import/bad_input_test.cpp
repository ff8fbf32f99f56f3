#include "harness/sample_model.hpp"

namespace pitcut::test {

TEST_CASE("bad input is refused with its file, line and cause") {
  struct Case {
    std::string text;
    Options options;
    std::vector<std::string> mentions;
  };
  const std::string head = "i,j,k,tonnes,value\n0,0,0,1,1\n";
  const Options size{{"block-size", "10"}};
  const Options grid{{"grid", "2,2,1"}};
  const std::string packed = gzipped(SampleModel().csv());
  const std::vector<Case> cases{
      {head + "1,0,0,1,abc\n", size, {"model.csv, line 3", "\"abc\"", "\"value\""}},
      {head + "1,0,0,1,NaN\n", size, {"line 3", "\"NaN\""}},
      {head + "1,0,0,1,\n", size, {"line 3", "not a number"}},
      {head + "1,0,0,1,1e999\n", size, {"line 3", "1e999"}},
      {head + "1,0,0,1\n", size, {"line 3", "4 fields", "5 columns"}},
      {head + "1,0,0,1,1,7\n", size, {"line 3", "6 fields"}},
      {"i,j,k,tonnes,value\n0,0,0,1\n1,0,0,1,1\n", size, {"line 2", "4 fields"}},
      {"i,j,k,tonnes,value\n0,0,0,1\n1,0,0,1\n", size, {"line 2", "4 fields"}},
      {"i,j,k,tonnes,value\n0,0,0,1,abc\n1,0,0,1,1\n", size, {"line 2", "\"abc\""}},
      {"0 0 0 abc\n1 0 0 1\n", {{"columns", "i,j,k,value"}}, {"line 1", "\"abc\""}},
      {"0 0 0\n1 0 0 1\n2 0 0 1\n", {{"columns", "i,j,k,value"}}, {"line 1", "3 fields"}},
      {head + "1,0,0,1,\"5\n", size, {"line 3", "quote"}},
      {head + "1.5,0,0,1,1\n", size, {"line 3", "whole number"}},
      {head + "1,0,0,-5,1\n", size, {"line 3", "\"-5\"", "negative"}},
      {head + "1,0,0,,1\n", size, {"line 3", "--missing-tonnes"}},
      {head + "1,1,0,1,1\n\n0,0,0,1,1\n", size, {"line 5", "twice", "line 2"}},
      {head + "0,0,0,1,1\n", size, {"line 3", "twice", "line 2"}},
      {head + "1,0,1,1,1\n", {}, {"--block-size"}},
      {head, {{"value", "vlaue"}}, {"\"vlaue\"", "i, j, k, tonnes, value", "did you mean"}},
      {"i,j,k,value,value\n0,0,0,1,2\n", size, {"two columns", "\"value\""}},
      {"i,j,k,profit\n0,0,0,1\n", size, {"--value", "i, j, k, profit"}},
      {"0 0 0 1\n", {}, {"no header", "--columns"}},
      {"0 0 0 1\n", {{"columns", "i,j,k"}}, {"4 fields", "names 3"}},
      {"x,y,z,value\n5,5,5,1\n15,5,15,1\n", {}, {"along y", "--block-size"}},
      {"1\n2\n3\n", grid, {"too few", "has 3", "needs 4"}},
      {"1\n2\n3\n4\n5\n", grid, {"line 5", "too many", "has 5"}},
      {"1\n2\nabc\n4\n", grid, {"line 3", "\"abc\""}},
      {"nan\n2\n3\n4\n", grid, {"line 1", "\"nan\""}},
      {"1\n2\n3\n4\n", {}, {"--grid"}},
      {"NAME: a\nTYPE: UPIT\nNBLOCKS: 3\nOBJECTIVE_FUNCTION:\n0 1\n1 2\nEOF\n", {}, {"NBLOCKS"}},
      {"", {}, {"is empty"}},
      {"x,y,z,value\n", {}, {"no rows"}},
      {packed.substr(0, packed.size() / 2), {}, {"cut short"}},
      {std::string("PK\3\4\0\0", 6), {}, {"workbook"}},
      {head + std::string(1'100'000, '7') + "\n", size, {"line 3", "limit"}},
      {"x,y,z" + replaced(std::string(10'000, ','), ",", ",c") + "\n1,2,3\n", {}, {"limit"}},
      {head + "3000,3000,100,1,1\n", size, {"limit", "line 3"}},
      {head, {{"slope", "95"}}, {"95"}},
      {head, {{"radius", "10"}, {"penalty", "-1"}}, {"--penalty", "negative"}},
      {head, {{"radius", "10"}}, {"--radius needs --penalty"}},
      {head, {{"value", "value"}, {"grade", "value"}}, {"--value", "--grade", "not both"}},
      {head, {{"grade", "value"}}, {"--grade needs --price"}},
      {head, {{"engine", "simplex"}}, {"pseudoflow, push-relabel, boost"}},
      {head, {{"slpoe", "45"}}, {"did you mean \"slope\""}},
  };
  for (const Case& bad : cases) {
    INFO(bad.text.substr(0, 100));
    check_mentions(refusal([&] { return Workspace().load(bad.text, bad.options); }), bad.mentions);
  }
}

TEST_CASE("missing grades count as 0, and are counted") {
  Workspace space;
  std::string text = "i,j,k,tonnes,cu\n0,0,0,10,2\n";
  int count = 0;
  for (const char* mark : {"", "-", "-99", "-999.0", "NA", "NaN", "#N/A", "-1e30", "1e30"}) {
    text += fmt::format("{},0,0,10,{}\n", ++count, mark);
  }
  Options options{{"block-size", "1"},
                  {"grade", "cu"},
                  {"price", "10"},
                  {"processing-cost", "3"},
                  {"mining-cost", "1"}};
  const BlockModel blocks = space.load(text, options).mine.blocks;
  CHECK(blocks.value(0, 1) == 160);
  for (Cell cell = 1; cell <= 9; ++cell) CHECK(blocks.value(cell, 1) == -10);
  check_mentions(space.log(), {"\"cu\" is missing in 9 of 10 rows", "line 3"});

  text += "10,0,0,10,-0.02\n11,0,0,10,999\n12,0,0,10,TR\n";
  check_mentions(refusal([&] { return space.load(text, options); }),
                 {"line 12", "--missing negative"});
  options.emplace_back("missing", "negative,999,tr");
  CHECK(space.load(text, options).mine.blocks.value(11, 1) == -10);
  check_mentions(space.log(), {"12 of 13"});
}

TEST_CASE("no row is passed over in silence") {
  Workspace space;
  check_mentions(refusal([&] { return space.load("name,i,j,k,value\n#1,0,0,0,1\nb,1,0,0,1\n"); }),
                 {"line 2", "--commented-rows"});
  space.load("i,j,k,value\na,b,c,d\n1,0,0,1\n", {{"block-size", "1"}});
  check_mentions(space.log(), {"start on line 3"});
}

TEST_CASE("a row of air may leave its value out") {
  const std::string text = "i,j,k,value,tonnes\n0,0,0,5,1\n1,0,0,,0\n2,0,0,-,-99\n";
  const BlockModel blocks =
      Workspace().load(text, {{"block-size", "1"}, {"missing-tonnes", "air"}}).mine.blocks;
  CHECK(blocks.block_count() == 1);
}

TEST_CASE("files of arcs name blocks by id") {
  Workspace space;
  const std::string model = "id,value\n10,5\n30,-1\n20,-2\n";
  const auto load = [&](const std::string& strong, const std::string& weak) {
    return space.load(model, {{"precedence", space.folder.write("a.prec", strong)},
                              {"weak-arcs", space.folder.write("weak.txt", weak)}});
  };
  const std::string strong = "% a comment\n10: 1 30\n30\t0\n20 0\n";
  for (const char* weak :
       {"10 20 1.5\n", "i,j,cost\r\n10,20,1.5\r\n", "10;20;1,5\n", "10 20 1,5\n", "10: 20 1.5\n",
        "10,20,1.5,,\n", "Arcs\nnote,cost,j,i\n-,$,-,-\na,1.5,20,10\n",
        "penalty,lower,upper\n1.5,10,20\n"}) {
    const LoadedStudy loaded = load(gzipped(strong), weak);
    CHECK(!loaded.has_positions);
    CHECK(solve(loaded.mine).pits[0].objective == 2.5);
  }
  check_mentions(refusal([&] { return load("10 2 30\n", ""); }), {"a.prec, line 1", "announces 2"});
  check_mentions(refusal([&] { return load("10 0\n30 1 11\n", ""); }), {"line 2", "id 11"});
  check_mentions(refusal([&] { return load(strong, "10 20 -1\n"); }),
                 {"weak.txt, line 1", "negative"});
  check_mentions(refusal([&] { return load(strong, "10 20\n"); }), {"line 1", "the cost"});
  check_mentions(refusal([&] { return load(strong, "10 20 1 1\n"); }), {"line 1", "4 fields"});
  check_mentions(refusal([&] { return load(strong, "10 20 1\n10 21 1\n"); }), {"line 2", "id 21"});
  check_mentions(refusal([&] { return load(strong, "10;20;1.500\n"); }), {"line 1", "thousands"});
  CHECK(load(strong, "10 20 1e30\n# 10 30 1\n").mine.weak_arcs[0].cost == 1e30);
  check_mentions(space.log(), {"line 2", "passed over"});
  load(strong, "i,j,cost\n");
  check_mentions(space.log(), {"lists no arc"});
  check_mentions(refusal([&] { return load(strong, ""); }), {"weak.txt is empty"});
  check_mentions(refusal([&] {
                   return space.load(model + "30,1\n", {{"precedence", space.folder / "a.prec"}});
                 }),
                 {"line 5", "id 30", "line 3"});
}

}  // namespace pitcut::test
