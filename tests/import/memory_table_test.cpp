// Columns in memory give what the same columns in a file give.

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <limits>
#include <pitcut/column_table.hpp>
#include <pitcut/results.hpp>
#include <random>

#include "harness/sample_model.hpp"

namespace pitcut::test {
namespace {

constexpr double blank = std::numeric_limits<double>::quiet_NaN();

Study in_memory(ColumnTable table, const Options& options = {}) {
  Study study;
  study.read.table = std::make_shared<const ColumnTable>(std::move(table));
  for (const auto& [name, value] : options) set_option(study, name, value);
  return study;
}

ColumnTable column_of_blocks(SharedArray<double> values) {
  return {{{"i", {0, 0, 0, 0}},
           {"j", {0, 0, 0, 0}},
           {"k", {0, 1, 2, 3}},
           {"value", std::move(values)}}};
}

}  // namespace

TEST_CASE("columns in memory give the results of a file, to the byte") {
  // Enough rows for several chunks, on a turned grid, with gaps and awkward labels.
  const SampleModel sample(Grid({30, 25, 8}, {10, 15, 5}, {500'000, 7'200'000, 100}, 20));
  const std::vector<std::string> rocks{"#1", "oxide, \"soft\"", "7"};
  const std::vector<std::string> typed{"\"#1\"", R"("oxide, ""soft""")", "7"};
  std::mt19937 random(3);
  std::array<std::vector<double>, 6> columns;
  const std::string text = sample.text("rock,x,y,z,tonnes,cu\n", [&](const SampleBlock& block) {
    const std::size_t rock = random() % 3;
    const double grade = random() % 50 == 0 ? blank : static_cast<double>(random() % 999) / 997;
    const auto [x, y, z] = block.centre;
    const std::array row{static_cast<double>(rock), x, y, z, block.tonnes, grade};
    for (std::size_t column = 0; column < row.size(); ++column)
      columns[column].push_back(row[column]);
    return fmt::format("{},{},{},{},{},{}", typed[rock], x, y, z, block.tonnes,
                       std::isnan(grade) ? "" : fmt::to_string(grade));
  });
  const Options options{{"grade", "cu"},      {"price", "20"},         {"processing-cost", "9"},
                        {"mining-cost", "2"}, {"rock-column", "rock"}, {"factors", "0.8,1"},
                        {"edge", "open"}};
  Workspace space;
  Study from_file = space.study_of(text, options);
  Study from_memory = in_memory({{{"rock", columns[0], rocks},
                                  {"x", columns[1]},
                                  {"y", columns[2]},
                                  {"z", columns[3]},
                                  {"tonnes", columns[4]},
                                  {"cu", columns[5]}}},
                                options);
  from_file.out = space.folder / "file";
  from_memory.out = space.folder / "memory";
  CHECK(run_study(from_file).results.nested.pits.back().blocks > 100);
  (void)run_study(from_memory);
  for (const std::string name : {"blocks.csv", "pits.csv", "reserves.csv"}) {
    const std::string expected = read_file(space.folder / "file" / name);
    CHECK(!expected.empty());
    CHECK_MESSAGE((read_file(space.folder / "memory" / name) == expected), name);
  }
}

TEST_CASE("an error in memory carries the caller's row, counting those passed over") {
  ColumnTable table = column_of_blocks({1, 2, 3, blank});
  table.absent = {0, 1, 0, 0};
  try {
    (void)load(in_memory(table));
    FAIL("nothing was refused");
  } catch (const InputError& error) {
    REQUIRE(error.message().location());
    CHECK(error.message().location()->file.empty());
    CHECK(error.message().location()->row == 3);
    check_mentions(error.what(), {"row 3", "--missing-value"});
  }
  const BlockModel blocks = load(in_memory(table, {{"missing-value", "-4"}})).mine.blocks;
  CHECK(blocks.is_air(1));
  CHECK(blocks.value(3, 1) == -4);

  table = column_of_blocks({1, 2, 3, 4});
  table.columns[2].numbers = {0, 1, 2, 1};
  check_mentions(refusal([&] { return load(in_memory(table)); }), {"row 3", "duplicates row 1"});
}

TEST_CASE("columns that do not fit together are refused") {
  const auto refusal_of = [](const ColumnTable& table) {
    return refusal([&] { return load(in_memory(table)); });
  };
  check_mentions(refusal_of({}), {"columns, not 0"});
  check_mentions(refusal_of({{{"value", {}}}}), {"the model has no rows"});
  check_mentions(refusal_of(column_of_blocks({1, 2})), {"\"value\" has 2 rows"});
  check_mentions(refusal_of({{{"value", {1, 2}}}, {1}}), {"2 rows", "marks 1"});
  check_mentions(refusal_of({{{"rock", {0, 1}, {"a"}}}}), {"row 1", "no label 1"});
  check_mentions(refusal_of({{{"rock", {0}, {"a\nb"}}}}), {"line break"});
}

}  // namespace pitcut::test
