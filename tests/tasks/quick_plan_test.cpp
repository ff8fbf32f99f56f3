// `--effort quick` on models that are large enough for other walls than the nested pits'.

#include <pitcut/options.hpp>
#include <pitcut/results.hpp>
#include <pitcut/sweep.hpp>
#include <string>
#include <vector>

#include "harness/command_line.hpp"
#include "harness/loading.hpp"

namespace pitcut::test {
namespace {

/// A deposit whose nested pits take one great leap, mined in about 15 years.
Study quick_study(const Workspace& space, int cells) {
  const auto file = space.folder / "deposit.csv";
  CommandLine("generate --seed 13 --cells", std::to_string(cells), "--out", file).expect();
  return space.study_of(read_file(file), {{"grade", "cu"},
                                          {"price", "60"},
                                          {"processing-cost", "12"},
                                          {"mining-cost", "2.5"},
                                          {"edge", "open"},
                                          {"factors", "0.3:1:0.05"},
                                          {"discount-rate", "10%"},
                                          {"mining-capacity", std::to_string(24 * cells)},
                                          {"processing-capacity", std::to_string(8 * cells)},
                                          {"effort", "quick"}});
}

double certified_npv(Study study, int threads) {
  study.solve.certify = true;
  study.threads = threads;
  return run_study(study).results.schedule.value().npv.value;
}

TEST_CASE("a quick plan gains from other walls, and its scenarios start from them") {
  for (const int cells : {60'000, 420'000}) {
    INFO(cells, " cells");
    const Workspace space;
    const Study study = quick_study(space, cells);
    const double npv = certified_npv(study, 1);

    Study nested = study;  // any penalty keeps a plan to the nested pits' walls
    set_option(nested, "radius", "10");
    set_option(nested, "penalty", "1e-6");
    CHECK(npv > 1.05 * certified_npv(nested, 2));

    const std::vector<std::string> varied{"price=60,60.3"};
    std::vector<double> npvs;
    for (const auto& one : sweep::run({study, varied}, space.folder / "out", false, {}).figures) {
      npvs.push_back(one.appraisals.at(one.final_pit - 1).value().npv.value().value);
    }
    CHECK(npvs.at(0) == npv);
    CHECK(npvs.at(1) > npv);
    CHECK(npvs.at(1) < 1.03 * npv);
  }
}

}  // namespace
}  // namespace pitcut::test
