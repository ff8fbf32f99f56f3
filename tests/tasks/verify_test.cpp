#include <pitcut/error.hpp>
#include <pitcut/verify.hpp>

#include "harness/command_line.hpp"
#include "harness/tiny_mines.hpp"

namespace pitcut::test {
namespace {

/// The listed arcs, or else the full cones of unit cubes at 45°.
std::vector<StrongArc> all_requirements(const Mine& mine) {
  if (const auto* listed = std::get_if<Precedence>(&mine.slopes)) {
    return {listed->arcs.begin(), listed->arcs.end()};
  }
  const Grid& grid = mine.blocks.grid();
  std::vector<StrongArc> arcs;
  for (Cell from = 0; from < grid.cell_count(); ++from) {
    for (Cell to = 0; to < grid.cell_count(); ++to) {
      const auto [i, j, k] = grid.index(to) - grid.index(from);
      if (k > 0 && i * i + j * j <= k * k) arcs.push_back({from, to});
    }
  }
  return arcs;
}

std::size_t count_missing(const Mine& mine, const std::vector<PitNumber>& numbers, int pit) {
  const auto mined = [&](Cell cell) {
    return !mine.blocks.is_air(cell) && numbers[cell] != 0 && numbers[cell] <= pit;
  };
  std::vector<bool> needed(numbers.size());
  const std::vector<StrongArc> arcs = all_requirements(mine);
  std::size_t missing = 0;
  for (bool grew = true; std::exchange(grew, false);) {
    for (const StrongArc arc : arcs) {
      if (needed[arc.to] || !(needed[arc.from] || mined(arc.from))) continue;
      needed[arc.to] = grew = true;
      missing += mine.blocks.is_air(arc.to) || mined(arc.to) ? 0 : 1;
    }
  }
  return missing;
}

const SolveOptions three_pits{.factors = {0.4, 0.7, 1.0}};

TEST_CASE("verify counts the blocks that full cones miss") {
  std::size_t total = 0;
  for (unsigned seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Mine mine = tiny_mine(seed, {5, 3, 3});
    mine.limits = {};
    Dice dice(seed);
    std::vector<PitNumber> numbers = solve(mine, three_pits).pit_of_cell;
    for (int change = 0; change < 4; ++change) numbers[dice.cell(numbers.size())] = dice.roll(4);
    const auto verdicts = verify_pits({.solve = three_pits}, {mine}, numbers);
    for (int pit = 1; pit <= 3; ++pit) {
      const Verdict& verdict = verdicts[pit - 1];
      CHECK(verdict.slopes.blocks == count_missing(mine, numbers, pit));
      CHECK((verdict.slopes.blocks > 0 || verdict.gap() >= 0));
      total += verdict.slopes.blocks;
    }
  }
  CHECK(total > 100);
}

TEST_CASE("our own pits pass, with no gap at all") {
  for (unsigned seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const Mine mine = tiny_mine(seed, {5, 3, 3});
    SolveOptions largest = three_pits;
    largest.ties = Ties::largest;
    NestedPits ours;
    try {
      ours = solve(mine, largest);
    } catch (const InputError&) {
      REQUIRE_FALSE(mine.limits.empty());
      continue;
    }
    for (const auto& verdict : verify_pits({.solve = three_pits}, {mine}, ours.pit_of_cell)) {
      CHECK(verdict.slopes.blocks + verdict.limits.blocks == 0);
      CHECK(verdict.gap() == 0);
    }
  }
}

TEST_CASE("slopes pass through air, and limits are held to") {
  Mine column{{Grid({1, 1, 3}), BlockValues::from_values({5, 0, -1}), {1, 0, 1}},
              SlopeCones{.benches = 1}};
  const auto verdict_on = [&](const std::vector<PitNumber>& numbers) {
    return verify_pits({}, {column}, numbers).front();
  };
  CHECK(verdict_on({1, 0, 1}).slopes.blocks == 0);
  CHECK(verdict_on({0, 7, 0}).slopes.blocks == 0);
  const Breaches tunnel = verdict_on({1, 0, 0}).slopes;
  REQUIRE(tunnel.examples.size() == 1);
  CHECK(tunnel.examples[0].cell == 2);
  CHECK(tunnel.examples[0].needed_by == Cell{0});

  column.limits = {Limit::must_leave, Limit::none, Limit::must_mine};
  CHECK(verdict_on({0, 0, 1}).limits.blocks == 0);
  CHECK(verdict_on({0, 0, 0}).limits.blocks == 1);
  CHECK(verdict_on({1, 0, 0}).limits.blocks == 2);
}

/// A section whose best pit is the ore and the three blocks above it, worth 7.
class Section {
 public:
  [[nodiscard]] CommandLine verify(const std::string& options) const {
    return CommandLine("verify", model_, "--grid 4,1,2 --block-size 1", options);
  }

  /// One digit a cell.
  CommandLine pits(const std::string& numbers) {
    std::string table = "pit\n";
    for (const char number : numbers) table += {number, '\n'};
    return CommandLine("--pits", folder_.write(numbers + ".csv", table));
  }

  CommandLine ids(const std::string& text) {
    return CommandLine("--pits", folder_.write("PIT.SOL", text));
  }

 private:
  TempDir folder_;
  std::filesystem::path model_ = folder_.write("model.txt", "-1\n10\n-1\n-1\n-1\n-1\n-1\n-1\n");
};

nlohmann::json failures(const CommandLine& verify) {
  return verify.json(1).at("pits").back().at("failures");
}

TEST_CASE("verify exits 1 and says which check failed") {
  using List = std::vector<std::string>;
  Section section;
  const CommandLine best = section.pits("01001110");
  const CommandLine wasteful = section.pits("01001111");
  CHECK(CommandLine(section.verify(""), best).json().at("passed") == true);
  CommandLine(section.verify(""), section.ids("% ids\n1\n4\n5\n6\n")).expect();

  const CommandLine steep(section.verify(""), section.pits("01000110"));
  CHECK(failures(steep) == List{"slopes"});
  CHECK(steep.expect(1).find("needs block 4") != std::string::npos);

  CHECK(failures(CommandLine(section.verify(""), wasteful)) == List{"gap"});
  const auto allowed = CommandLine(section.verify("--max-gap 15"), wasteful).json();
  CHECK(allowed.at("pits").at(0).at("gap") == 1);
  CHECK(allowed.at("pits").at(0).at("optimum") == 7);

  const CommandLine two = section.verify("--factors 0.9,1 --max-gap 50");
  CommandLine(two, best, wasteful).expect();
  CHECK(failures(CommandLine(two, wasteful, best)) == List{"nesting"});
  CommandLine(two, section.pits("01001112")).expect();
  CHECK(CommandLine(two, section.pits("01002110"))
            .json(1)
            .at("pits")
            .at(0)
            .at("slopes")
            .at("blocks") == 1);
}

TEST_CASE("verify audits the width, and holds pits to a minimum") {
  const TempDir folder;
  CommandLine("generate --cells 8000 --out", folder / "model.csv").expect();
  const CommandLine model(folder / "model.csv", "--value value");
  const CommandLine verify("verify", model, "--pits", folder / "blocks.csv");
  CommandLine("solve", model, "--write blocks --out", folder.path()).expect();
  const auto width = CommandLine(verify, "--audit-width 40").json().at("pits").at(0).at("width");
  CHECK(width.at("narrowest_floor") < 40);
  CHECK(width.at("benches").back().at("narrow_tonnes") > 0);
  CHECK(failures(CommandLine(verify, "--min-width 40")) == std::vector<std::string>{"width"});

  CommandLine("solve", model, "--min-width 40 --write blocks --out", folder.path()).expect();
  CHECK(CommandLine(verify, "--min-width 40").json().at("pits").at(0).at("gap") > 0);
}

TEST_CASE("verify refuses pits that do not fit the model or the factors") {
  Section section;
  const CommandLine verify = section.verify("");
  CommandLine(verify, section.pits("02002220")).expect_refusal("--factors");
  CommandLine(verify, section.pits("00000000"), section.pits("00001000")).expect_refusal("2 files");
  CommandLine(verify, section.ids("1\n8\n")).expect_refusal("has no block with the id 8");
  CommandLine(verify, section.ids("1\none\n")).expect_refusal("\"one\"");
  CommandLine(verify, section.ids(""), "--max-gap=-1").expect_refusal("--max-gap");
}

}  // namespace
}  // namespace pitcut::test
