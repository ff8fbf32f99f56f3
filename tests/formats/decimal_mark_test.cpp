#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "formats/text/numbers.hpp"
#include "harness/sample_model.hpp"

namespace pitcut::test {
namespace {

/// A row of blocks with these values, after `plain_rows` whose value is -750.
std::string row_of_values(char separator, int plain_rows, const std::vector<std::string>& values) {
  std::string text = "i|j|k|value|note\n";
  int i = 0;
  for (; i < plain_rows; ++i) text += fmt::format("{}|0|0|-750|a\n", i);
  for (const std::string& value : values) text += fmt::format("{}|0|0|{}|0,5\n", i++, value);
  return replaced(text, "|", {&separator, 1});
}

}  // namespace

TEST_CASE("a column that is not in use has no say in the decimal mark") {
  Workspace space;
  const Options options{{"block-size", "10"}, {"density", "sg"}};
  const std::string text = "i,j,k,sg,value,holes\n0,0,0,2.700,1,\"12,14\"\n";
  CHECK(space.load(text, options).mine.blocks.total_tonnes() == 2700);
  CHECK(space.load(replaced(text, ",", "\t"), options).mine.blocks.total_tonnes() == 2700);
  CHECK(space.log().empty());
  check_mentions(refusal([&] {
                   return space.load(row_of_values(';', 0, {"1,234"}), {{"block-size", "1"}});
                 }),
                 {"line 2", "--decimal"});
}

TEST_CASE("points that could group thousands are never passed over, however late they come") {
  Workspace space;
  const Options size{{"block-size", "1"}};
  for (const int plain_rows : {1, 500, 20'000}) {
    for (const char separator : {';', '\t', ' ', '|'}) {
      INFO(plain_rows, separator);
      const std::string text = row_of_values(separator, plain_rows, {"203.850"});
      check_mentions(refusal([&] { return space.load(text, size); }),
                     {fmt::format("line {}:", plain_rows + 2), "--decimal"});
      CHECK(space.load(text, {{"block-size", "1"}, {"decimal", "comma"}})
                .mine.blocks.value(plain_rows, 1) == 203'850);
      const std::string settled = row_of_values(separator, plain_rows, {"203.850", "1.5"});
      CHECK(space.load(settled, size).mine.blocks.value(plain_rows, 1) == 203.85);
      CHECK(space.log().empty());
    }
  }
  check_mentions(refusal([&] {
                   return space.load(row_of_values('\t', 0, {"-6.750", "203.850"}), size);
                 }),
                 {"line 2", "--decimal"});
  check_mentions(
      refusal([&] { return space.load("i,j,k,value\n0,0,0,-750\n1,0,0,203.850\n", size); }),
      {"line 3", "--decimal"});
  space.load("i,j,k,value\n0,0,0,-7.500\n1,0,0,203.850\n", size);
  CHECK(space.log().empty());
  space.load("x y z value\n1005 5 303.750 1\n", size);
  CHECK(space.log().empty());
  space.load("x y z value\n5.000 5.000 5.000 -6.750\n", size);
  CHECK(space.log().empty());
}

TEST_CASE("one slip does not make thousands of a column") {
  Workspace space;
  for (const auto& [usual, slip] : {std::pair("2.700", "2,7"), {"2,700", "2.7"}}) {
    std::vector<std::string> values(300, usual);
    for (const std::size_t at : {0, 299}) {
      values[at] = slip;
      check_mentions(refusal([&] {
                       return space.load(row_of_values(';', 0, values), {{"block-size", "1"}});
                     }),
                     {"line 2", "--decimal"});
    }
  }
}

TEST_CASE("a dash beside a currency sign is 0") {
  for (const char* zero : {"$ -", "$-", "€    –", "- €"})
    CHECK_MESSAGE(formats::read_number(zero) == 0, zero);
  CHECK(formats::read_number("R$ -5") == -5);
  CHECK(!formats::read_number("$"));
}

}  // namespace pitcut::test
