#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "harness/command_line.hpp"

namespace pitcut::test {
namespace {

/// Three blocks on one bench, which pay from factors 1/4, 1/3 and 5/4.
struct ThreeBlocks {
  TempDir folder;
  CommandLine model{
      folder.write("m.csv", "x,y,z,tonnes,rev,cost\n5,5,5,1,4,1\n15,5,5,1,3,1\n25,5,5,1,4,5\n"),
      "--revenue rev --cost cost --block-size 10"};

  static std::vector<double> factors_in(const nlohmann::json& run) {
    std::vector<double> factors;
    for (const auto& pit : run.at("pits")) factors.push_back(pit.at("factor"));
    return factors;
  }
};

TEST_CASE_FIXTURE(ThreeBlocks,
                  "every pit is planned, and its setting is recorded as it was given") {
  const CommandLine plan("--pushbacks 2,3 --discount-rate 10% --mining-capacity 1 --certify");
  const auto run = CommandLine("solve", model, "--factors 0:1.5:all,1", plan).json();
  CHECK(factors_in(run) == std::vector{0.0, 0.250000001, 0.333333334, 1.0, 1.250000001, 1.5});
  CHECK(run.at("settings").at("factors") == "0:1.5:all,1");
  CHECK(run.at("pushbacks").size() == 2);
  CHECK(run.at("certified") == true);
}

TEST_CASE_FIXTURE(ThreeBlocks, "a study file asks for every pit, and a flag overrides it") {
  const CommandLine study("--study", folder.write("s.toml", "format = 1\nfactors = \"0:1:all\"\n"));
  CHECK(factors_in(CommandLine("solve", model, study).json()).size() == 4);
  CHECK(factors_in(CommandLine("solve", model, study, "--factors 0,1").json()).size() == 2);
}

TEST_CASE_FIXTURE(ThreeBlocks, "the commands that need their factors listed refuse every pit") {
  const CommandLine all(model, "--factors 0:1:all");
  CommandLine("export", all, "--format lp --out", folder / "m.lp")
      .expect_refusal("an export needs");
  CommandLine("verify", all, "--pits", folder / "m.csv").expect_refusal("a verification needs");
  CommandLine("sweep", all, "--vary slope=40,50").expect_refusal("a sweep needs");
  CommandLine("solve", all, "--max-step 1").expect_refusal("--max-step has no factor to add");
}

}  // namespace
}  // namespace pitcut::test
