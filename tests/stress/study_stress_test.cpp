// The work of a study that threads share. CI also runs these under ThreadSanitizer.

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <pitcut/study.hpp>
#include <pitcut/sweep.hpp>
#include <random>
#include <string>
#include <vector>

#include "harness/log.hpp"
#include "harness/temp_dir.hpp"

namespace pitcut::test {
namespace {

/// Blocks of 10 m in six benches, with ore in the middle.
std::string seeded_rows(int side) {
  std::mt19937 random(1);
  std::string text = "x,y,z,tonnes,cu,rock\n";
  for (int cell = 0; cell < side * side * 6; ++cell) {
    const int i = cell % side;
    const int j = cell / side % side;
    const bool is_ore = std::abs(2 * i - side) + std::abs(2 * j - side) < side / 2;
    text += fmt::format("{},{},{},{},{},type {}\n", 10 * i, 10 * j, 10 * (cell / side / side),
                        2500 + cell % 200, random() % (is_ore ? 9 : 2), random() % 40);
  }
  return text;
}

Study study_of_rows(const TempDir& folder, const std::string& rows) {
  Study study;
  study.model = folder.write("model.csv", rows);
  set_option(study, "grade", "cu");
  set_option(study, "price", "2");
  set_option(study, "processing-cost", "3");
  set_option(study, "mining-cost", "1");
  set_option(study, "rock-column", "rock");
  return study;
}

std::vector<double> values_read(const Study& study, int threads) {
  const Context context{.progress = [](std::string_view, double) {}, .threads = threads};
  const BlockModel blocks = load(study, context).mine.blocks;
  std::vector<double> values(blocks.grid().cell_count());
  for (Cell cell = 0; cell < values.size(); ++cell) values[cell] = blocks.value(cell, 1);
  return values;
}

TEST_CASE("stress: a file of many chunks reads on four threads as on one") {
  const TempDir folder;
  const std::string rows = seeded_rows(120);
  const Study study = study_of_rows(folder, rows);
  const std::vector<double> expected = values_read(study, 1);
  for (int repeat = 0; repeat < 3; ++repeat) CHECK(values_read(study, 4) == expected);

  // Later chunks are in flight, and at fault too, when the first fault stops the reading.
  folder.write("model.csv", rows + "0,0,60,heavy,1,type 1\n" + rows + rows);
  CHECK_THROWS_WITH_AS(values_read(study, 4), doctest::Contains("line 86402"), InputError);
}

TEST_CASE("stress: a sweep on four threads repeats one thread's answer") {
  const TempDir folder;
  Study study = study_of_rows(folder, seeded_rows(20));
  set_option(study, "radius", "20");
  set_option(study, "discount-rate", "10%");
  set_option(study, "mining-capacity", "300kt");
  const sweep::ScenarioGrid scenarios(
      study, std::vector<std::string>{"price=1.5,2,2.5", "penalty=0.01,0.1", "slope=40,50"});
  const auto table_on = [&](int threads) {
    Log log;
    Context context = log.context();
    context.threads = threads;
    context.progress = [](std::string_view, double) {};
    (void)sweep::run(scenarios, folder / "out", true, context);
    return read_file(folder / "out/scenarios.csv");
  };
  const std::string expected = table_on(1);
  for (int repeat = 0; repeat < 3; ++repeat) CHECK(table_on(4) == expected);
}

}  // namespace
}  // namespace pitcut::test
