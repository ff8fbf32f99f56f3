// Whatever looks like data, and is not read, is accounted for.

#include <doctest/doctest.h>

#include <random>
#include <string>
#include <vector>

#include "harness/sample_model.hpp"

namespace pitcut::test {

TEST_CASE("a comment with the fields of a row is read or skipped as the user says") {
  Workspace space;
  for (const char* separator : {",", ";", "\t", " "}) {
    for (const std::string rows :
         {"a|0|0|0|1\n#1|1|0|0|2\n", "#1|1|0|0|2\na|0|0|0|1\n", "a|0|0|0|1\n% b|1|0|0|2\n"}) {
      for (const bool headed : {true, false}) {
        const std::string text =
            replaced((headed ? "zone|i|j|k|value\n" : "") + rows, "|", separator);
        INFO(text);
        Options options{{"block-size", "1"}};
        if (!headed) options.emplace_back("columns", "zone,i,j,k,value");
        check_mentions(refusal([&] { return space.load(text, options); }),
                       {"shape of rows", "--commented-rows"});
        options.emplace_back("commented-rows", "skip");
        CHECK(space.load(text, options).mine.blocks.block_count() == 1);
        CHECK(space.log().empty());
        if (rows.find('%') != std::string::npos) continue;
        options.back().second = "read";
        CHECK(space.load(text, options).mine.blocks.value(1, 1) == 2);
        CHECK(space.log().empty());
      }
    }
  }
  space.load("Block size,10,15,5\ni,j,k,value\n# checked by A, B, C, D\n0,0,0,1\n",
             {{"block-size", "1"}});
  CHECK(space.log().empty());
  CHECK(space.load("# origin 0 0 0\ni j k value\n0 0 0 3\n", {{"block-size", "1"}})
            .mine.blocks.value(0, 1) == 3);
}

TEST_CASE("a row of totals is refused") {
  Workspace space;
  std::string text = "name,i,j,k,value\n";
  for (int n = 0; n < 27; ++n) text += fmt::format("a,{},{},{},1\n", n % 3, n / 3 % 3, n / 9);
  check_mentions(refusal([&] {
                   return space.load(text + "Total,27,27,27,27\n", {{"block-size", "1"}});
                 }),
                 {"line 29", "row of totals"});
}

TEST_CASE("a column that is not in use is passed over, however its fields repeat") {
  const std::vector<std::string> notes{
      "a",     "a",       "a b", "a",  "",   "",     "\"a\"",
      "\"a\"", "\"a,b\"", "a\"", "ab", "a ", "a  b", "a longer note than a word holds"};
  std::mt19937 random(5);
  const SampleModel model;
  model.check(
      Workspace().load(model.text("a,x,y,z,b,tonnes,value,c\n", [&](const SampleBlock& block) {
        const auto note = [&] { return notes[random() % notes.size()]; };
        return fmt::format("{},{},{},{},{},{},{},{}", note(), block.centre.x, block.centre.y,
                           block.centre.z, note(), block.tonnes, block.value, note());
      })));
}

TEST_CASE("rows after the end of a gzip stream are not lost") {
  const SampleModel model;
  Workspace space;
  check_mentions(refusal([&] { return space.load(gzipped(model.csv()) + "1,2,3,4,5\n"); }),
                 {"follows the end of its gzip stream"});
  check_mentions(
      refusal([&] { return space.load(gzipped(model.csv()) + std::string(70'000, '\0') + "1"); }),
      {"follows the end"});
  model.check(space.load(gzipped(model.csv()) + std::string(512, '\0') + "\n"));
}

TEST_CASE("a header may start with what looks like a comment's mark") {
  const SampleModel model;
  model.check(
      Workspace().load(model.text("%v,x,y,z,tonnes\n", "{4},{0},{1},{2},{3}"), {{"value", "%v"}}));
  model.check(Workspace().load(model.text("#\tx\ty\tz\ttonnes\tvalue\n", "1\t{}\t{}\t{}\t{}\t{}")));
  model.check(Workspace().load("%" + model.csv()));
}

}  // namespace pitcut::test
