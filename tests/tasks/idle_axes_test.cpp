#include "harness/command_line.hpp"

namespace pitcut::test {
namespace {

/// Two columns of ore under waste. Every block is of rock type `a` and in zone 1.
struct ZonedSection {
  [[nodiscard]] CommandLine sweep(const std::string& toml, const std::string& options) const {
    const auto study = folder.write("study.toml", "format = 1\nblock-size = 10\n" + toml);
    return CommandLine("sweep", model, "--study", study, options);
  }

  TempDir folder;
  std::filesystem::path model = folder.write("model.csv",
                                             "i,j,k,tonnes,cu,value,rock,zone,angle\n"
                                             "0,0,0,10,2,9,a,1,45\n1,0,0,10,2,9,a,1,45\n"
                                             "0,0,1,10,0,-1,a,1,45\n1,0,1,10,0,-1,a,1,45\n");
};

TEST_CASE_FIXTURE(ZonedSection, "an axis that can change nothing is refused") {
  const std::string own_costs =
      "[economics]\nmining-cost = 2\nrock-column = 'rock'\n"
      "metals.cu = {grade-unit = '%', price = 3, price-unit = 'lb'}\n"
      "destinations.mill = {cost = 10, recovery = {cu = 0.9}}\n"
      "rocks.a = {mining-cost = 3}\n";
  sweep(own_costs, "--vary mining-cost=1,2").expect_refusal("mining-cost can change nothing");
  sweep(own_costs, "--vary price.cu=3,4").expect();
  sweep("[slopes]\nzone-column = 'zone'\nzones = {1 = 50}\n", "--vary slope=40,45")
      .expect_refusal("slope can change nothing");
  sweep("", "--vary slope=40,45 --vary window=square,circle").expect_refusal("window can change");
  sweep("", "--vary lowest-bench=-50,-40,-30").expect_refusal("lowest-bench can change");
  sweep("", "--vary lowest-bench=-50,-40,10").expect();
  sweep("", "--radius 20 --vary penalty=0,1 --vary penalty-below=0,100").expect();
}

TEST_CASE_FIXTURE(ZonedSection, "an option that an axis replaces says so") {
  CHECK(sweep("", "--slope-column angle --vary slope=40,50").run().err ==
        "warning: --slope-column has no effect: --vary replaces it\n");
  CHECK(sweep("", "--slope 30 --vary slope=40,50").run().err ==
        "warning: --slope has no effect: --vary replaces it\n");
  CHECK(sweep("slope = 30\n", "--vary slope=40,50").run().err.empty());
}

TEST_CASE_FIXTURE(ZonedSection, "a sweep whose results would not fit is refused at once") {
  const Outcome outcome = sweep("", "--factors 0:5:0.0001 --vary slope=10:80:0.001").run();
  CHECK(outcome.status == 1);
  CHECK(outcome.err.find("70001 scenarios with 50001 factors needs about") != std::string::npos);
}

}  // namespace
}  // namespace pitcut::test
