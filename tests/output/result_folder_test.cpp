#include "output/result_folder.hpp"

#include <deque>

#include "harness/command_line.hpp"

namespace pitcut::test {
namespace {

/// A section whose pit has 4 blocks at factor 1 and none at 0.1, and a folder for results.
struct SmallRun {
  TempDir folder;
  std::filesystem::path model = folder.write("model.txt", "-1\n10\n-1\n-1\n-1\n-1\n");
  std::filesystem::path out = folder / "out";
  CommandLine solve{"solve", model, "--grid 3,1,2 --block-size 1 --out", out};
  CommandLine sweep{"sweep", model, "--grid 3,1,2 --block-size 1 --vary slope=45,80 --out", out};
  CommandLine cut{"solve", folder.write("net.max", "p max 2 1\nn 1 s\nn 2 t\na 1 2 5\n"), "--out",
                  out};
};

TEST_CASE_FIXTURE(SmallRun, "a file that no earlier run wrote is replaced only on request") {
  for (const auto& [command, name] : {std::pair(solve, "blocks.csv"),
                                      {solve, "run.json"},
                                      {solve, "pit_1.dxf"},
                                      {sweep, "scenarios.csv"},
                                      {sweep, "blocks.csv"},
                                      {cut, "cut.csv"}}) {
    std::filesystem::remove_all(out);
    const auto theirs = folder.write(std::string("out/") + name, "{\"format\": 1}");
    command.expect_refusal("--overwrite");
    CHECK(names_in(out) == FileNames{name});
    CHECK(read_file(theirs) == "{\"format\": 1}");

    CommandLine(command, "--overwrite").expect();
    CHECK(read_file(theirs) != "{\"format\": 1}");
    command.expect();
  }
}

TEST_CASE_FIXTURE(SmallRun, "a file added since the last run is not taken for one of its own") {
  CommandLine(solve, "--write pits").expect();
  const auto theirs = folder.write("out/blocks.csv", "mine");
  CommandLine(solve, "--write pits").expect();
  solve.expect_refusal("blocks.csv");
  CHECK(read_file(theirs) == "mine");
}

TEST_CASE_FIXTURE(SmallRun, "no file of an earlier run is left beside those of the next") {
  solve.expect();
  folder.write("out/notes.txt", "mine");
  cut.expect();
  CHECK(names_in(out) == FileNames{"cut.csv", "notes.txt", "run.json"});
  CommandLine(solve, "--write pits").expect();
  CHECK(names_in(out) == FileNames{"notes.txt", "pits.csv", "run.json"});
}

TEST_CASE_FIXTURE(SmallRun, "a solve and a sweep do not spoil each other's folder") {
  sweep.expect();
  const std::string shares = read_file(out / "blocks.csv");
  solve.expect_refusal("results of a sweep");
  cut.expect_refusal("results of a sweep");
  CHECK(read_file(out / "blocks.csv") == shares);

  CommandLine(solve, "--write pits --overwrite").expect();
  CHECK(names_in(out) == FileNames{"pits.csv", "run.json"});
  sweep.expect_refusal("results of a solve");
}

TEST_CASE_FIXTURE(SmallRun, "an input is kept, even where an earlier run wrote it") {
  CommandLine("solve", folder.write("table.csv", "i,j,k,value\n0,0,0,5\n"), "--block-size 1 --out",
              out)
      .expect();
  const std::string blocks = read_file(out / "blocks.csv");
  const CommandLine again("solve", out / "blocks.csv", "--block-size 1 --overwrite --out", out);
  again.expect_refusal("an input of this run");
  CommandLine(again, "--write pits").expect();
  CHECK(read_file(out / "blocks.csv") == blocks);
}

TEST_CASE_FIXTURE(SmallRun, "a folder that one run holds is refused to every other") {
  const output::ResultFolder held(out, {}, output::RunKind::solve);
  for (const CommandLine& command : {solve, sweep, cut}) {
    const Outcome outcome = command.run();
    CHECK(outcome.status == 1);
    CHECK(outcome.err.find("is running in") != std::string::npos);
  }
  CHECK(names_in(out) == FileNames{".pitcut.lock"});
}

TEST_CASE_FIXTURE(SmallRun, "runs that race for a folder never mix their files") {
  for (int round = 0; round < 10; ++round) {
    std::deque<Child> runs;
    for (const char* factor : {"0.1", "1", "0.1", "1"}) {
      runs.emplace_back(
          pitcut_program(),
          std::vector<std::string>{"solve", model, "--grid", "3,1,2", "--block-size", "1",
                                   "--factors", factor, "--write", "blocks", "--out", out});
    }
    for (Child& run : runs) {
      const Outcome outcome = run.wait();
      CHECK_MESSAGE((outcome.status == 0 || outcome.err.find("is running") != std::string::npos),
                    outcome.err);
    }
    REQUIRE(names_in(out) == FileNames{"blocks.csv", "run.json"});
    const auto record = nlohmann::json::parse(read_file(out / "run.json"));
    const bool mines_any = read_file(out / "blocks.csv").find(",1\n") != std::string::npos;
    CHECK(mines_any == (record["pits"][0]["blocks"] == 4));
  }
}

TEST_CASE("control characters from a file never reach the terminal") {
  const TempDir folder;
  const auto model =
      folder.write("model.csv", "i,j,k,value,\x1b[2Jred\xc2\x9b\x7f\n0,0,0,5,a\ab\n");
  const auto study = folder.write("study.toml", "format = 1\nvalue = \"\\u001b]0;title\\u0007\"\n");
  for (const CommandLine& command :
       {CommandLine("inspect", model), CommandLine("inspect", model, "--json"),
        CommandLine("solve", model, "--block-size 1 --value absent"),
        CommandLine("solve", model, "--block-size 1 --study", study)}) {
    const Outcome outcome = command.run();
    const std::string shown = outcome.out + outcome.err;
    CHECK(shown.size() > 30);
    CHECK_MESSAGE(shown.find_first_of("\x1b\a\x9b\x7f") == std::string::npos, shown);
  }
}

}  // namespace
}  // namespace pitcut::test
