// Each task pays for the waste beyond the model's sides, and agrees with the solve.
#include <pitcut/results.hpp>
#include <pitcut/tables.hpp>

#include "harness/command_line.hpp"
#include "harness/csv_rows.hpp"
#include "harness/loading.hpp"

namespace pitcut::test {
namespace {

using doctest::Approx;

/// A block of ore at the middle of the west side, under one bench. At 45 degrees it needs five
/// blocks, of which one lies beyond the side. Each weighs 10 t; the ore earns 200 and waste
/// costs 20.
struct OreByTheSide {
  static std::string model() {
    std::string rows = "x,y,z,tonnes,cu,richer\n";
    for (int cell = 0; cell < 18; ++cell) {
      rows += fmt::format("{},{},{},10,{},{}\n", 5 + cell % 3 * 10, 5 + cell / 3 % 3 * 10,
                          5 + cell / 9 * 10, cell == 3 ? 3 : 0, cell == 3 ? 4 : 0);
    }
    return rows;
  }

  Workspace space;
  std::filesystem::path out = space.folder / "out";
  CommandLine priced{space.folder.write("model.csv", model()),
                     "--grade cu --price 10 --processing-cost 8 --mining-cost 2"};
};

TEST_CASE_FIXTURE(OreByTheSide,
                  "the files of a solve hold the waste beyond the side, and verify accepts them") {
  const auto run = CommandLine("solve", priced, "--out", out).json();
  CHECK(run["blocks"] == 18);
  CHECK(run["blocks_beyond_sides"] == 1);
  CHECK(run["basis"]["edge"] == "pad");
  CHECK(run["pits"][0]["value"] == Approx(100));
  const auto blocks = csv_rows(out / "blocks.csv");
  REQUIRE(blocks.size() == 19);
  CHECK(blocks.back()["x"] == -5);
  CHECK(blocks.back()["added"] == 1);
  double reserves = 0;
  for (const CsvRow& row : csv_rows(out / "reserves.csv")) reserves += row["tonnes"];
  CHECK(reserves == 60);
  CHECK(CommandLine("verify", priced, "--pits", out / "blocks.csv").json()["pits"][0]["value"] ==
        Approx(100));

  // A design that stops at the side is charged for the wall that it needs.
  CommandLine("solve", priced, "--edge open --out", out).expect();
  CHECK(CommandLine("verify", priced, "--pits", out / "blocks.csv").json()["pits"][0]["value"] ==
        Approx(100));
}

TEST_CASE_FIXTURE(OreByTheSide, "sweeps, sensitivities and exports pay for it too") {
  const auto swept = CommandLine("sweep", priced, "--vary grade=cu,richer --out", out).json();
  CHECK(swept["scenarios"][1]["pits"][0]["value"] == Approx(200));
  CHECK(swept["scenarios"][1]["pits"][0]["fixed_value"] == Approx(200));
  CHECK(csv_rows(out / "blocks.csv").size() == 18);

  for (const auto& one :
       CommandLine("sensitivity", priced).json()["cases"].get<std::vector<nlohmann::json>>()) {
    if (one["input"] == "price") CHECK(one["value_kept"] == Approx(one["change"] > 0 ? 130 : 70));
  }

  CommandLine("export", priced, "--format dimacs --out", space.folder / "pit.max").expect();
  CHECK(read_file(space.folder / "pit.max").find("objective = 200 - flow * 1e0") !=
        std::string::npos);
  CHECK(CommandLine("solve", space.folder / "pit.max").json()["max_flow"] == 100);
}

TEST_CASE_FIXTURE(
    OreByTheSide,
    "a lease that ends at the side holds the pit back, at a cost that counts that waste") {
  const Study study = space.study_with(model(), R"(grade = "cu"
    price = 10
    processing-cost = 8
    mining-cost = 2
    limits.lease = [[0, 0], [30, 0], [30, 30], [0, 30]])");
  const Results results = solve_study(study, load(study));
  CHECK(results.nested.pits[0].blocks == 0);
  CHECK(results.limit_costs.value().all.value == Approx(100));
}

TEST_CASE_FIXTURE(OreByTheSide, "the steps of a study give the tables of the whole run") {
  const Study study =
      space.study_with(model(), "grade = 'cu'\nprice = 10\nprocessing-cost = 8\nmining-cost = 2");
  const LoadedStudy loaded = load(study);
  Results results = solve_study(study, loaded);
  CHECK(results.nested.pit_of_cell.size() ==
        results.padded.value().mine.blocks.grid().cell_count());
  const ResultTable pushbacks = result_tables(study, loaded, results).at(1);
  CHECK(pushbacks.columns.at(3).name == "tonnes");
  CHECK(std::get<double>(pushbacks.rows.at(0).at(3)) == 60);
}

}  // namespace
}  // namespace pitcut::test
