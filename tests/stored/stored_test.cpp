// Each format_N folder holds a study of deposit.csv, its results, and a sweep that was cut short,
// as an earlier version wrote them. N is the format of the sweep's state. They are never edited.

#include <filesystem>
#include <string>

#include "harness/command_line.hpp"
#include "harness/csv_rows.hpp"
#include "harness/source_root.hpp"

namespace pitcut::test {
namespace {

/// Plans may improve from one version to the next, but the pits stay.
void check_same_pits(const std::filesystem::path& old_table, const std::filesystem::path& table) {
  const std::vector<CsvRow> before = csv_rows(old_table);
  const std::vector<CsvRow> after = csv_rows(table);
  REQUIRE(!before.empty());
  REQUIRE(after.size() == before.size());
  for (const char* column : {"pit", "factor", "blocks", "tonnes", "value", "penalty", "objective",
                             "x", "y", "z", "cu"}) {
    if (!before[0].fields.contains(column)) continue;
    for (std::size_t row = 0; row < before.size(); ++row) {
      if (before[row].fields.at(column).empty()) continue;
      INFO(table.filename(), ", ", std::string(column), " of row ", row);
      REQUIRE(after[row][column] == doctest::Approx(before[row][column]).epsilon(1e-9));
    }
  }
}

/// The changelog's upgrade steps: the study states what it once could leave unsaid.
std::string with_old_defaults(std::string study) {
  study.insert(study.find("cost-per-depth"), "depth-from = 70\n");
  return study.insert(study.find("factors"), "edge = \"open\"\n");
}

TEST_CASE("stored studies, results and sweeps open, and give their old pits") {
  for (const char* format : {"format_1", "format_2"}) {
    const std::filesystem::path stored = source_root() / "tests/stored" / format;
    INFO(stored);
    const TempDir folder;
    copy(stored, folder.path(), std::filesystem::copy_options::recursive);
    copy(stored.parent_path() / "deposit.csv", folder.path());
    const CommandLine study("--study", folder / "study.toml");
    CommandLine("inspect", study).expect();

    folder.write("study.toml", with_old_defaults(read_file(stored / "study.toml")));
    CommandLine("verify", study, "--pits", folder / "results/blocks.csv").expect();
    CommandLine("solve", study, "--out", folder / "results").expect();
    for (const char* table : {"results/blocks.csv", "results/pits.csv"}) {
      check_same_pits(stored / table, folder / table);
    }

    const Outcome swept =
        CommandLine("sweep", study, "--vary penalty=0,0.05,0.1 --vary price.cu=3,3.6,4.2 --json",
                    "--out", folder / "killed_sweep")
            .run();
    REQUIRE_MESSAGE(swept.status == 0, swept.err);
    const bool resumed = nlohmann::json::parse(swept.out)["resumed"] == 6;
    CHECK((resumed || swept.err.find("again") != std::string::npos));
    check_same_pits(stored / "expected_scenarios.csv", folder / "killed_sweep/scenarios.csv");
  }
}

}  // namespace
}  // namespace pitcut::test
