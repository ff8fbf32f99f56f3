// Each command follows the layered rule by default.
#include <fmt/format.h>

#include "harness/command_line.hpp"

namespace pitcut::test {

TEST_CASE("solve, verify, export, inspect and sweep follow the layered rule") {
  // One rich block, at the foot of a bench of 25 degrees under rock of 45.
  std::string rows = "i,j,k,value,angle\n";
  for (int cell = 0; cell < 21 * 5; ++cell) {
    rows += fmt::format("{},0,{},{},{}\n", cell % 21, cell / 21, cell == 10 ? 100 : -1,
                        cell < 21 ? 25 : 45);
  }
  const TempDir folder;
  const CommandLine layered(folder.write("model.csv", rows),
                            "--block-size 10 --slope-column angle");
  const CommandLine lower_block(layered, "--slope-rule lower-block");

  const auto run =
      CommandLine("solve", layered, "--certify --write blocks --out", folder / "out").json();
  CHECK(run.at("pits").at(0).at("blocks") == 1 + 3 + 5 + 7 + 9);
  CHECK(CommandLine("verify", layered, "--pits", folder / "out/blocks.csv").run().status == 0);
  CHECK(CommandLine("verify", lower_block, "--pits", folder / "out/blocks.csv").run().status == 1);

  CommandLine("export", layered, "--format dimacs --out", folder / "layered.max").expect();
  CommandLine("export", lower_block, "--format dimacs --out", folder / "lower.max").expect();
  const auto flow = [&](const char* file) {
    return CommandLine("solve", folder / file).json().at("max_flow").get<double>();
  };
  CHECK(flow("layered.max") / flow("lower.max") == doctest::Approx(24.0 / (5 + 9 + 13 + 17)));

  const auto top_wall = [](const CommandLine& mine) {
    return CommandLine("inspect", mine).json().at("slopes").at(1).at("achieved").get<double>();
  };
  CHECK(top_wall(layered) > 42);
  CHECK(top_wall(lower_block) < 33);

  const auto swept = CommandLine("sweep", layered,
                                 "--vary slope-rule=lower-block,layered --vary slope-offset=0,30")
                         .json();
  std::vector<int> blocks;
  for (const auto& scenario : swept.at("scenarios"))
    blocks.push_back(scenario.at("pits").at(0).at("blocks"));
  CHECK(blocks == std::vector{45, 1 + 1 + 3 + 5 + 5, 25, 1 + 1 + 1 + 3 + 3});
}

}  // namespace pitcut::test
