// TBB skips the work of any loop inside a cancelled group, as when a task of the caller's throws.
#include <doctest/doctest.h>
#include <oneapi/tbb/task_group.h>

#include <pitcut/export.hpp>
#include <pitcut/options.hpp>
#include <pitcut/results.hpp>
#include <pitcut/sweep.hpp>
#include <tuple>

#include "harness/temp_dir.hpp"

namespace pitcut::test {
namespace {

/// Checks that `work` gives the same in a cancelled group as outside it.
template <class Work>
void check_unmoved_by_cancelling(const Work& work) {
  const auto expected = work();
  bool same = false;
  tbb::task_group group;
  group.run_and_wait([&] {
    group.cancel();
    same = work() == expected;
  });
  CHECK(same);
}

TEST_CASE("inside a cancelled task group, every engine still finds and proves the right pits") {
  const Grid grid = deposit_grid(DepositKind::flat, 3000);
  for (const Engine engine : {Engine::pseudoflow, Engine::push_relabel, Engine::boost}) {
    check_unmoved_by_cancelling([&] {
      const Mine mine{.blocks = generate({DepositKind::flat}, grid),
                      .window = WeakWindow{.radius = 20, .penalty = 0.02}};
      const NestedPits found = solve(mine, {.factors = {0.6, 1},
                                            .algorithm = {engine},
                                            .min_width = 20,
                                            .compare = true,
                                            .certify = true});
      REQUIRE(found.pits.back().blocks > 0);
      return std::tuple(found.pit_of_cell, found.pits.back().objective, found.plain->pit_of_cell);
    });
  }
}

TEST_CASE("inside a cancelled task group, files are still read and written whole") {
  const TempDir folder;
  Study study{.model = folder / "model.csv", .out = folder / "out"};
  lay_over(study, std::vector<Override>{{"grade", "cu"},
                                        {"price", "60"},
                                        {"processing-cost", "12"},
                                        {"mining-cost", "2.5"},
                                        {"factors", "0.1:1:0.02"},
                                        {"audit-width", "30"}});
  check_unmoved_by_cancelling([&] {
    export_deposit({}, deposit_grid(DepositKind::typical, 80'000), DepositFormat::csv, study.model);
    std::string written = read_file(study.model);
    for (const std::string& name : run_study(study).results.files) {
      if (name != "run.json" && name != "report.html") written += read_file(study.out / name);
    }
    return written;
  });

  study.out.clear();
  study.solve.factors = {1.0};
  const sweep::ScenarioGrid scenarios(study, std::vector<std::string>{"slope=45,50"});
  check_unmoved_by_cancelling([&] { return sweep::run(scenarios).share; });
}

}  // namespace
}  // namespace pitcut::test
