// What the results say that their figures rest on.
#include "harness/command_line.hpp"
#include "harness/csv_rows.hpp"
#include "harness/loading.hpp"

namespace pitcut::test {
namespace {

/// One block of ore among seven of waste. Only the centroids give the block size.
struct EightBlocks {
  TempDir folder;
  std::filesystem::path model =
      folder.write("model.csv",
                   "x,y,z,tonnes,cu,value,pit\n5,5,5,10,3,200,1\n5,5,15,10,0,-20,1\n"
                   "15,5,5,10,0,-20,0\n15,5,15,10,0,-20,1\n5,15,5,10,0,-20,0\n5,15,15,10,0,-20,1\n"
                   "15,15,5,10,0,-20,0\n15,15,15,10,0,-20,0\n");
  CommandLine priced{model, "--grade cu --price 100 --processing-cost 8 --mining-cost 2"};
};

TEST_CASE_FIXTURE(EightBlocks,
                  "every task states the block size, the slope and the edge that it used") {
  const CommandLine valued(model, "--value value");
  const std::string basis = "Block size: 10 × 10 × 10. Slope: 45°. Edge: open";
  for (const CommandLine& task :
       {CommandLine("solve", valued), CommandLine("verify", valued, "--pits", model),
        CommandLine("sweep", valued, "--vary lowest-bench=0,10"),
        CommandLine("sensitivity", valued)}) {
    check_mentions(task.expect(), {basis});
    const auto recorded = task.json()["basis"];
    CHECK(recorded["block_size"] == nlohmann::json{10, 10, 10});
    CHECK(recorded["slope"] == "45°");
    CHECK(recorded["edge"] == "open");
  }
  check_mentions(CommandLine("export", valued, "--format lp --out", folder / "pit.lp").run().err,
                 {basis});
  CHECK(CommandLine("sweep", valued, "--vary slope=40,50").json()["basis"]["slope"] == "as varied");
}

TEST_CASE_FIXTURE(EightBlocks, "the factor of a column of values is not called a revenue factor") {
  check_mentions(CommandLine("solve", model, "--value value").expect(), {"value factor"});
  CHECK(CommandLine("solve", model, "--value value,cu").json()["basis"]["factor"] ==
        "value factor");
  CHECK(CommandLine("solve", priced).expect().find("value factor") == std::string::npos);
  CHECK(CommandLine("solve", priced).json()["basis"]["factor"] == "revenue factor");
}

TEST_CASE_FIXTURE(EightBlocks, "no IRR or payback is printed without capital") {
  const CommandLine solve("solve", priced, "--discount-rate 10% --mining-capacity 20");
  const std::string text = solve.expect();
  CHECK(text.find("IRR") == std::string::npos);
  CHECK(text.find("pays back") == std::string::npos);
  check_mentions(CommandLine(solve, "--capital 100").expect(), {"IRR", "pays back after"});
}

TEST_CASE_FIXTURE(EightBlocks, "an empty pit still gives its reserve tables their columns") {
  CommandLine("solve", priced, "--price 0.01 --out", folder / "out").expect();
  for (const char* name : {"out/reserves.csv", "out/grade_tonnage.csv"}) {
    const auto rows = csv_rows(folder / name);
    REQUIRE(rows.size() == 1);
    CHECK(rows[0]["tonnes"] == 0);
  }
}

}  // namespace
}  // namespace pitcut::test
