#include <doctest/doctest.h>

#include <algorithm>
#include <pitcut/error.hpp>
#include <pitcut/sweep.hpp>

#include "harness/temp_dir.hpp"
#include "tasks/simulated_model.hpp"
#include "tasks/sweep/journal.hpp"

namespace pitcut::sweep {
namespace {

struct SixScenarios {
  SixScenarios() {
    base.model = folder.write("model.csv", test::simulated_model(16));
    for (const auto& [name, value] : {std::pair("price", "2"),
                                      {"processing-cost", "3"},
                                      {"mining-cost", "1"},
                                      {"radius", "20"},
                                      {"factors", "0.6,1"},
                                      {"compare", "true"}}) {
      set_option(base, name, value);
    }
  }

  [[nodiscard]] Sweep open(bool restart = false) const {
    return {{base, varied}, out, restart, {}};
  }

  SweepResults run(int threads = 0) const {
    Sweep sweep = open();
    sweep.solve_pending({.threads = threads});
    return sweep.finish({});
  }

  /// Finishes just these scenarios, and then stops.
  void run_only(std::initializer_list<std::size_t> scenarios) const {
    Sweep sweep = open();
    const ScenarioSolver solver({base, varied}, {});
    for (const std::size_t scenario : scenarios) sweep.record(solver.solve(scenario, {}));
  }

  [[nodiscard]] std::string tables() const {
    return test::read_file(out / "scenarios.csv") + test::read_file(out / "blocks.csv");
  }

  void check_refused(const char* cause) const {
    const std::string before = test::read_file(state);
    CHECK_THROWS_WITH_AS((void)open(), doctest::Contains(cause), InputError);
    CHECK(test::read_file(state) == before);
  }

  test::TempDir folder;
  std::filesystem::path out = folder / "out";
  std::filesystem::path state = out / "sweep.state";
  Study base;
  std::vector<std::string> varied{"grade=sim{1..3}", "penalty=0.01,0.1"};
};

TEST_CASE_FIXTURE(SixScenarios, "a sweep equals its scenarios solved one by one") {
  const SweepResults results = run(4);
  std::vector<double> mined(results.share.size());
  std::size_t scenario = 0;
  for (const char* grade : {"sim1", "sim2", "sim3"}) {
    for (const char* penalty : {"0.01", "0.1"}) {
      Study study = base;
      set_option(study, "grade", grade);
      set_option(study, "penalty", penalty);
      const NestedPits alone = solve(load(study).mine, study.solve);
      const Figures& figures = results.figures[scenario++];
      CHECK(figures.pits[0].blocks == alone.pits[0].blocks);
      CHECK(figures.pits[1].objective == alone.pits[1].objective);
      CHECK(figures.plain[1].penalty == alone.plain->pits[1].penalty);
      for (Cell cell = 0; cell < mined.size(); ++cell) mined[cell] += alone.pit_of_cell[cell] != 0;
    }
  }
  CHECK(std::ranges::any_of(mined, [](double count) { return count > 0 && count < 6; }));
  for (double& count : mined) count /= 6;
  CHECK(results.share == mined);

  const std::string on_four_threads = tables();
  remove_all(out);
  run(1);
  CHECK(tables() == on_four_threads);
}

TEST_CASE_FIXTURE(SixScenarios, "a sweep resumes from whatever part of its state is sound") {
  run();
  const std::string expected = tables();
  const std::size_t whole_size = file_size(state);
  remove_all(out);
  run_only({4, 4});
  const std::size_t one = file_size(state);
  run_only({1});
  const std::string two = test::read_file(state);
  std::string flipped = two;
  flipped[one + 20] ^= 1;

  for (const auto& [bytes, sound] : {std::pair(two, 2U),
                                     {two + std::string(40, '\0'), 2},
                                     {two.substr(0, two.size() - 1), 1},
                                     {two.substr(0, one + 5), 1},
                                     {flipped, 1},
                                     {two.substr(0, one - 1), 0}}) {
    folder.write("out/sweep.state", bytes);
    CHECK(run().resumed == sound);
    CHECK(tables() == expected);
    CHECK(file_size(state) == whole_size);
  }
  CHECK(run().resumed == 6);
}

TEST_CASE_FIXTURE(SixScenarios, "a sweep refuses the state of another") {
  run_only({0});
  SUBCASE("a setting") {
    set_option(base, "price", "2.5");
    check_refused("--price was 2 and is now 2.5");
  }
  SUBCASE("a new setting") {
    set_option(base, "ties", "largest");
    check_refused("--ties was not given");
  }
  SUBCASE("an axis") {
    varied[1] = "penalty=0.1,0.01";
    check_refused("--vary number 2");
  }
  SUBCASE("a model of the same size") {
    folder.write("model.csv", test::simulated_model(16, 2));
    check_refused("the model was");
  }
  SUBCASE("a later format") {
    folder.write("out/sweep.state", "pitcut sweep state 3\n\n");
    check_refused("has format 3");
  }
  SUBCASE("some other file") {
    folder.write("out/sweep.state", "notes");
    check_refused("not the state of a sweep");
  }
  CHECK(open(true).pending().size() == 6);
}

TEST_CASE_FIXTURE(SixScenarios, "the model may move and the algorithm change between runs") {
  run_only({0, 5});
  rename(base.model, folder / "moved.csv");
  base.model = folder / "moved.csv";
  set_option(base, "method", "direct");
  set_option(base, "threads", "1");
  CHECK(open().pending() == std::vector<std::size_t>{1, 2, 3, 4});
}

TEST_CASE("a sweep of columns in memory resumes only on the same columns") {
  const test::TempDir folder;
  const auto sweep_of = [&](double value) {
    Study study;
    study.read.block_size = {10, 10, 10};
    study.read.table = std::make_shared<ColumnTable>(ColumnTable{{{"i", {0.0, 1.0, 1.0}},
                                                                  {"j", {0.0, 0.0, 0.0}},
                                                                  {"k", {0.0, 0.0, 1.0}},
                                                                  {"value", {value, 1.0, -2.0}}}});
    return run({study, std::vector<std::string>{"slope=40,80"}}, folder.path());
  };
  CHECK(sweep_of(5).resumed == 0);
  CHECK(sweep_of(5).resumed == 2);
  CHECK_THROWS_WITH_AS((void)sweep_of(6), doctest::Contains("the model was"), InputError);
}

TEST_CASE_FIXTURE(SixScenarios, "a stopped sweep keeps what it finished") {
  std::stop_source stop;
  const Context stops_after_one{.progress = [&](auto, double) { stop.request_stop(); },
                                .stop = stop.get_token(),
                                .threads = 1};
  CHECK_THROWS_AS(open().solve_pending(stops_after_one), Stopped);
  CHECK(!exists(out / "scenarios.csv"));
  CHECK(run().resumed == 1);
}

TEST_CASE_FIXTURE(SixScenarios, "a sweep guards its folder") {
  SUBCASE("against a second sweep") {
    const Sweep first = open();
    CHECK_THROWS_WITH_AS((void)open(), doctest::Contains("another sweep is running"), Error);
  }
  SUBCASE("against replacing its model") {
    base.model = folder.write("out/blocks.csv", test::simulated_model(16));
    CHECK_THROWS_WITH_AS((void)open(), doctest::Contains("is an input"), InputError);
  }
  SUBCASE("against spoiling a solve's results") {
    folder.write("out/run.json", "{}");
    CHECK_THROWS_WITH_AS((void)open(), doctest::Contains("results of a solve"), InputError);
  }
  SUBCASE("and a mistyped column leaves nothing behind") {
    varied[0] = "grade=sim1,sim4";
    CHECK_THROWS_WITH_AS((void)open(), doctest::Contains("sim4"), InputError);
    CHECK(!exists(out));
  }
}

TEST_CASE("an outcome survives encoding, and malformed bytes are refused") {
  const std::vector<PitNumber> numbers{1, 2, 0, 0, 3};
  const Outcome outcome{7, {.pits = {{0.25, 3, {}, -1.5, 2, 3, 4}}}, edges_of_runs(numbers)};
  const std::string bytes = encode(outcome);
  const Outcome copy = decode(bytes);
  CHECK(copy.edges == std::vector<Cell>{0, 2, 4, 5});
  CHECK(!copy.figures.pits[0].tonnes);
  CHECK(copy.figures.pits[0].bound == 4);
  CHECK(encode(copy) == bytes);
  CHECK_THROWS_AS((void)decode(bytes.substr(0, 20)), InputError);
  CHECK_THROWS_AS((void)decode(bytes.substr(0, bytes.size() - 4)), InputError);
  CHECK_THROWS_AS((void)decode(bytes + std::string(8, '\0')), InputError);
}

}  // namespace
}  // namespace pitcut::sweep
