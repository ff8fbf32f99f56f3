#include <doctest/doctest.h>

#include <string>

#include "harness/sample_model.hpp"

namespace pitcut::test {

TEST_CASE("GSLIB as its many writers vary it") {
  const SampleModel model;
  for (const std::string& text :
       {model.text("title\n5\nx\ny\nz\ntonnes\nvalue\n", "{},{},{},{},{}"),
        model.text("title\n5\nx\ny\nz\ntonnes\nvalue\n", "{}, {}, {}, {}, {}"),
        model.text("title\n7\nx\ny\nz\ntonnes\nvalue\n2PGE\n%cu\n", "{} {} {} {} {} 1 1"),
        model.text("title\n5\nEasting   m\nNorthing  m\nElevation m\ntonnes    t\nvalue     usd\n",
                   "{} {} {} {} {}")}) {
    INFO(text.substr(0, 100));
    CHECK_NOTHROW(model.check(Workspace().load(text)));
  }
}

TEST_CASE("SGeMS gives the grid in its title") {
  Workspace space;
  const std::string rest = "\n1\nvalue\n1\n2\n3\n4\n5\n6\n";
  for (const std::string title : {"3 1 2", "pit grid (3x1x2)"}) {
    CHECK(space.load(title + rest, {{"block-size", "1"}}).mine.blocks.grid().counts() ==
          Index3{3, 1, 2});
    CHECK(space.load(title + rest, {{"grid", "1,3,2"}, {"block-size", "1"}})
              .mine.blocks.grid()
              .counts() == Index3{1, 3, 2});
    check_mentions(space.log(), {"--grid 1,3,2", "3,1,2"});
  }
  check_mentions(refusal([&] { return space.load("3 1 2 runs" + rest); }), {"--grid"});
}

TEST_CASE("one realisation is read from a file of several") {
  Workspace space;
  constexpr int cells = 30'000;  // several chunks to each
  std::string text = "title\n1 100 100 3 5 5 5 10 10 10\nvalue\n";
  for (int row = 0; row < 3 * cells; ++row) text += fmt::format("{}\n", row);
  check_mentions(refusal([&] { return space.load(text); }), {"too many", "--realisation"});
  for (int number = 1; number <= 3; ++number) {
    const BlockModel read = space.load(text, {{"realisation", std::to_string(number)}}).mine.blocks;
    int wrong = 0;
    for (Cell cell = 0; cell < cells; ++cell)
      wrong += static_cast<int>(read.value(cell, 1) != cell + (number - 1) * cells);
    CHECK(wrong == 0);
  }
  check_mentions(refusal([&] {
                   return space.load(text, {{"realisation", "4"}});
                 }),
                 {"holds only 3"});
  check_mentions(refusal([&] {
                   return space.load(text + "1\n", {{"realisation", "1"}});
                 }),
                 {"no whole number"});
  check_mentions(refusal([&] {
                   return space.load(SampleModel().csv(), {{"realisation", "1"}});
                 }),
                 {"no positions"});
}

}  // namespace pitcut::test
