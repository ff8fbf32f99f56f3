#include <doctest/doctest.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <csignal>
#include <thread>

#include "harness/cli.hpp"
#include "harness/public_data.hpp"
#include "support/text.hpp"
#include "tasks/simulated_model.hpp"

namespace pitcut::test {
namespace {

/// `pitcut sweep MODEL --out OUT`, then the words of `options`.
std::vector<std::string> sweep_arguments(const std::filesystem::path& model,
                                         const std::filesystem::path& out,
                                         std::string_view options) {
  std::vector<std::string> arguments{"sweep", model, "--out", out};
  for (const std::string_view word : split(options, ' ')) arguments.emplace_back(word);
  return arguments;
}

TEST_CASE("a sweep worked out on paper") {
  // The ore needs three blocks of waste at 45 degrees, and one at 80.
  const TempDir folder;
  const auto model = folder.write("model.csv",
                                  "i,j,k,=rich,poor,share\n"
                                  "0,0,1,-1,-1,a\n1,0,1,-1,-1,b\n2,0,1,-1,-1,c\n1,0,0,5,2,d\n");
  const Outcome outcome = run_pitcut(
      sweep_arguments(model, folder / "out",
                      "--block-size 1 --z-up --vary value==rich,poor --vary slope=45;0:80,180:80"));
  REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
  CHECK(split(outcome.out, '\n')[3].starts_with("value=poor slope=45"));
  CHECK(read_file(folder / "out/scenarios.csv") ==
        "scenario,vary_value,vary_slope,pit,factor,blocks,tonnes,objective,value,penalty,bound,"
        "final,ore_tonnes,npv,life\n"
        "1,'=rich,45,1,1,4,,2,2,0,,1,,,\n"
        "2,'=rich,\"0:80,180:80\",1,1,2,,4,4,0,,1,,,\n"
        "3,poor,45,1,1,0,,0,0,0,,1,,,\n"
        "4,poor,\"0:80,180:80\",1,1,2,,1,1,0,,1,,,\n");
  CHECK(read_file(folder / "out/blocks.csv") ==
        "i,j,k,'=rich,poor,share_in,share\n"
        "0,0,1,-1,-1,a,0.25\n1,0,1,-1,-1,b,0.75\n2,0,1,-1,-1,c,0.25\n1,0,0,5,2,d,0.75\n");
}

TEST_CASE("a killed sweep resumes without repeating or losing a scenario") {
  const TempDir folder;
  const auto model = folder.write("model.csv", simulated_model(24));
  const std::string options =
      "--json --processing-cost 3 --mining-cost 1 --radius 20 --penalty 0.05 "
      "--vary grade=sim{1..3} --vary price=1:3:0.05";
  REQUIRE(run_pitcut(sweep_arguments(model, folder / "whole", options)).status == 0);
  const std::size_t whole_size = file_size(folder / "whole/sweep.state");

  const auto arguments = sweep_arguments(model, folder / "out", options);
  Child child(pitcut_program(), arguments);
  const auto state = folder / "out/sweep.state";
  for (int waited = 0; !exists(state) || file_size(state) < whole_size / 8; ++waited) {
    if (waited == 60'000) FAIL("the sweep made no progress");
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  child.signal(SIGKILL);
  child.wait();

  const Outcome resumed = run_pitcut(arguments);
  REQUIRE_MESSAGE(resumed.status == 0, resumed.err);
  CHECK(resumed.err.find("resuming") != std::string::npos);
  CHECK(file_size(state) == whole_size);
  CHECK(std::ranges::distance(std::filesystem::directory_iterator(folder / "out")) == 4);
  for (const char* name : {"scenarios.csv", "blocks.csv"}) {
    CHECK(read_file(folder / "out" / name) == read_file(folder / "whole" / name));
  }

  const Outcome changed =
      run_pitcut(sweep_arguments(model, folder / "out", options + " --slope 50"));
  CHECK(changed.status == 2);
  CHECK(changed.err.find("--restart") != std::string::npos);
}

TEST_CASE("the paper's nine Marvin scenarios are one command" * needs_public_data()) {
  const auto marvin = public_data("minelib/marvin.blocks");
  const TempDir folder;
  const Outcome outcome = run_pitcut(sweep_arguments(
      marvin, folder.path(),
      "--columns id,i,j,k,tonnes,au,cu,profit --block-size 30 --benches 5 --grade cu "
      "--price 47.6132 --processing-cost 12 --mining-cost 2 --penalty-basis mean --edge open "
      "--vary radius=60,90,120 --vary penalty=0.5,1,1.5"));
  REQUIRE_MESSAGE(outcome.status == 0, outcome.err);

  const std::string table = read_file(folder / "scenarios.csv");
  const auto rows = split(trim(table), '\n');
  const std::vector<std::pair<double, double>> blocks_and_millions{
      {8969, 3368.2},  {9245, 3224.3},  {9570, 3098.4},  {9554, 2935.9}, {10671, 2492.9},
      {12214, 2160.2}, {10929, 2189.9}, {14545, 1478.7}, {19116, 1222.6}};
  REQUIRE(rows.size() == 10);
  for (std::size_t row = 1; const auto& [blocks, millions] : blocks_and_millions) {
    const auto fields = split(rows[row++], ',');
    CHECK(parse_number(fields[5], "blocks") == blocks);
    CHECK(std::abs(parse_number(fields[7], "objective") / 1e6 - millions) <= 0.05);
  }
}

}  // namespace
}  // namespace pitcut::test
