#include <sys/stat.h>

#include <csignal>
#include <nlohmann/json.hpp>

#include "harness/cli.hpp"
#include "harness/loading.hpp"
#include "harness/public_data.hpp"
#include "harness/sample_model.hpp"

namespace pitcut::test {
namespace {

using Words = std::vector<std::string>;

nlohmann::json json_of(Words arguments) {
  arguments.emplace_back("--json");
  const Outcome outcome = run_pitcut(arguments);
  REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
  return nlohmann::json::parse(outcome.out);
}

void check_refused(const Outcome& outcome, const Words& mentions) {
  CHECK(outcome.status == 2);
  CHECK(outcome.out.empty());
  check_mentions(outcome.err, mentions);
}

}  // namespace

TEST_CASE("help, version and bad usage") {
  check_mentions(run_pitcut({"--help"}).out, {"solve", "inspect", "Examples"});
  check_mentions(run_pitcut({"inspect", "--help"}).out, {"--block-size", "Examples"});
  CHECK(run_pitcut({"--version"}).out.starts_with("pitcut 0."));
  check_refused(run_pitcut({}), {"[OPTIONS]", "solve"});
  check_refused(run_pitcut({"slove"}), {"did you mean \"solve\""});
  check_refused(run_pitcut({"solve"}), {"MODEL"});
  check_refused(run_pitcut({"solve", "a.csv", "--raduis", "3"}), {"did you mean \"--radius\""});
  check_refused(run_pitcut({"solve", "a.csv", "b.csv"}), {"b.csv"});
  check_refused(run_pitcut({"solve", "a.csv", "--slope"}), {"--slope"});
  check_refused(run_pitcut({"solve", "no-such.csv"}), {"no-such.csv", "No such file"});
  check_refused(run_pitcut({"solve", "a.csv", "--penalty", "-1"}), {"negative"});
}

TEST_CASE("inspect shows what was understood, and a flag overrides the study") {
  const TempDir folder;
  const SampleModel model;
  folder.write("model.csv", model.csv());
  const std::string study = folder.write("s.toml", "format = 1\nmodel = 'model.csv'\nslope = 30\n");
  const nlohmann::json found = json_of({"inspect", "--study", study, "--slope", "50"});
  CHECK(found["blocks"] == model.blocks.size());
  CHECK(found["grid"] == nlohmann::json{7, 6, 4});
  CHECK(found["slopes"][0]["asked"].get<double>() == doctest::Approx(50));
  check_mentions(run_pitcut({"inspect", "--study", study}).out,
                 {"10 x 15 x 5", "30.0 degrees asked"});
}

TEST_CASE("each public export is solved, or refused for its own cause" * needs_public_data()) {
  const auto folder = public_data("exports");
  const auto solve_file = [&](const char* name, Words options, const Words& more = {}) {
    options.insert(options.begin(), {"solve", folder / name});
    options.insert(options.end(), more.begin(), more.end());
    return options;
  };
  const Words prices{"--price", "40", "--processing-cost", "8", "--mining-cost", "2"};
  const auto check_solved = [](const Words& arguments, int blocks) {
    const nlohmann::json run = json_of(arguments);
    CHECK(run["blocks"] == blocks);
    CHECK(run["pits"][0]["blocks"] > 0);
  };
  Words strays{"--density", "Density", "--grade", "Cut"};
  check_refused(run_pitcut(solve_file("semicolon_stray_rows.csv", strays, prices)),
                {"16 x 16 x 16", "line 12, line 16.", "--off-grid drop"});
  strays.insert(strays.end(), {"--off-grid", "drop", "--voids", "air", "--edge", "open"});
  check_solved(solve_file("semicolon_stray_rows.csv", strays, prices), 70'930);

  Words section{"--density", "2.6", "--grade", "CuT"};
  check_refused(run_pitcut(solve_file("one_section.csv", section, prices)),
                {"along y", "--block-size"});
  section.insert(section.end(), {"--block-size", "40,40,20"});
  check_solved(solve_file("one_section.csv", section, prices), 4268);

  Words only_ore{"--density", "2.7", "--grade", "Au_OK"};
  check_refused(run_pitcut(solve_file("datamine_names.csv", only_ore, prices)), {"--fill"});
  only_ore.insert(only_ore.end(), {"--voids", "air", "--edge", "open"});
  check_solved(solve_file("datamine_names.csv", only_ore, prices), 5572);
  check_refused(run_pitcut(solve_file("marvin_slope_column.csv", {"--value", "block_val"})),
                {"--slope-column slope"});
  check_solved(
      solve_file("marvin_slope_column.csv", {"--value", "block_val", "--slope-column", "slope"}),
      53'271);
  check_solved(solve_file("gslib_grid.out", {}), 64'000);
  check_solved(solve_file("rotated_subblocks.csv", {"--value", "Id"}), 384);
  const nlohmann::json turned =
      json_of({"inspect", folder / "rotated_subblocks.csv", "--density", "1"});
  CHECK(turned["rotation"] == -10);
  CHECK(turned["tonnes"] == 384 * 400.0 * 400 * 400);
}

TEST_CASE("input past a limit is refused under a memory cap" * needs_memory_cap()) {
  const TempDir folder;
  const auto capped = [&](const std::string& text, const Words& options) {
    Words arguments{"-c",    "ulimit -v 400000 && exec \"$@\"", "sh",        pitcut_program(),
                    "solve", folder.write("model", text),       "--threads", "2"};
    arguments.insert(arguments.end(), options.begin(), options.end());
    return Child("sh", arguments).wait();
  };
  const auto endless = [](const std::string& start, const std::string& piece) {
    std::string megabyte;
    while (megabyte.size() < 1'000'000) megabyte += piece;
    return gzipped(start) + replaced(std::string(600, '.'), ".", gzipped(megabyte));
  };
  const std::string model = SampleModel().csv();
  CHECK(capped(model, {}).status == 0);
  check_refused(capped(endless("", "7"), {}), {"line 1", "limit"});
  check_refused(capped(endless(model, "#" + std::string(9999, 'x') + "\n"), {}),
                {"unpacks", "limit"});
  check_refused(capped(endless("", "7\n"), {"--grid", "10,10,10"}), {"too many"});
  check_refused(capped(endless("x,y,z,value\n", "1,1,1,1\n"), {}), {"twice"});
  check_refused(capped(replaced(std::string(200'000, ','), ",", "1,") + "\n", {}),
                {"columns", "limit"});
  check_refused(capped("i,j,k,value\n0,0,0,1\n999,999,999,1\n", {}), {"limit"});
  check_refused(capped("1\n", {"--grid", "2000,2000,2000"}), {"limit"});
  check_refused(capped("1\n", {"--grid", "1000,1000,1000"}), {"too few"});
  check_refused(capped(model, {"--factors", "0:1000:0.000001"}), {"limit"});
  check_refused(capped(model, {"--fill", "2", "--mining-cost", "1", "--pad", "1e6"}), {"limit"});
}

TEST_CASE("Ctrl-C stops a run, and leaves earlier results whole") {
  const TempDir folder;
  const std::string out = folder / "out";
  const std::string model = SampleModel().csv();
  REQUIRE(run_pitcut({"solve", folder.write("model.csv", model), "--out", out}).status == 0);
  const std::string before = read_file(folder / "out/blocks.csv");

  // Opening the pipe waits for the program, which then waits for more rows.
  const std::string pipe = folder / "pipe";
  REQUIRE(mkfifo(pipe.c_str(), 0600) == 0);
  Child child(pitcut_program(), {"solve", pipe, "--out", out});
  std::ofstream rows(pipe);
  rows << model << std::flush;
  child.signal(SIGINT);
  const Outcome outcome = child.wait();
  CHECK(outcome.status == 1);
  check_mentions(outcome.err, {"stopped"});
  CHECK(read_file(folder / "out/blocks.csv") == before);
}

}  // namespace pitcut::test
