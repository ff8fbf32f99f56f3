#include <cstdio>
#include <cstdlib>
#include <pitcut/error.hpp>
#include <pitcut/nested_pits.hpp>
#include <set>

#include "export/problem_writers.hpp"
#include "formats/dimacs_reader.hpp"
#include "harness/command_line.hpp"
#include "harness/tiny_mines.hpp"
#include "linear_programme.hpp"

namespace pitcut::test {
namespace {

doctest::Approx about(double money) { return doctest::Approx(money).epsilon(1e-11).scale(100); }

template <class Write>
std::string text_of(const std::filesystem::path& path, Write write) {
  formats::AtomicFile file(path);
  write(file);
  file.commit();
  return read_file(path);
}

/// Calls `check(mine, problem, answer)` for each mine whose limits leave it a pit.
template <class Check>
void for_solvable_mines(unsigned count, Index3 counts, Check check) {
  unsigned solvable = 0;
  for (unsigned seed = 0; seed < count; ++seed) {
    CAPTURE(seed);
    const Mine mine = tiny_mine(seed, counts);
    const Factor factor = seed % 2 == 0 ? 1.0 : 0.7;
    NestedPits answer;
    try {
      answer = solve(mine, {.factors = {factor}});
    } catch (const InputError&) {
      CHECK_THROWS_AS(pits::ListedMine(mine, factor), InputError);
      continue;
    }
    check(mine, pits::ListedMine(mine, factor), answer);
    ++solvable;
  }
  CHECK(solvable > count * 3 / 4);
}

TEST_CASE("LP and MPS hold one programme, whose optimum is the pit's objective") {
  const TempDir folder;
  for_solvable_mines(80, {4, 1, 3}, [&](const Mine&, const auto& problem, const auto& answer) {
    const auto mps_in_batches = [&](std::size_t entries) {
      return text_of(folder / "mps", [&](auto& file) {
        exporter::write_mps(problem, file, exporter::Sense::maximise, entries);
      });
    };
    const auto lp =
        parse_lp(text_of(folder / "lp", [&](auto& file) { exporter::write_lp(problem, file); }));
    const std::string mps = mps_in_batches(1000);
    CHECK((parse_mps(mps) == lp));
    CHECK(mps_in_batches(7) == mps);
    CHECK(best_whole_solution(lp, 12) == about(answer.pits[0].objective));
  });
}

/// By the formula in the file's comment.
double objective_of_flow(const std::string& dimacs, Weight flow) {
  std::istringstream formula(dimacs.substr(dimacs.find("objective = ") + 12));
  double offset = 0;
  double unit = 0;
  std::string word;
  formula >> offset >> word >> word >> word >> unit;
  return offset - static_cast<double>(flow) * unit;
}

TEST_CASE("the minimum cut of a DIMACS export is the pit, on either graph") {
  const TempDir folder;
  for_solvable_mines(80, {5, 3, 3}, [&](const Mine& mine, const auto& problem, const auto& answer) {
    for (const GraphForm form : {GraphForm::folded, GraphForm::augmented}) {
      const exporter::CutNetwork written(problem, form);
      const auto text = text_of(folder / "max", [&](auto& file) { write_dimacs(written, file); });
      const FlowNetwork network = formats::read_dimacs(folder / "max");
      std::set<std::pair<Node, Node>> ends;
      for (const SoftArc arc : network.arcs) {
        if (arc.from != arc.to && arc.cost > 0) ends.emplace(arc.from, arc.to);
      }
      CHECK(ends.size() == network.arcs.size());  // the format forbids loops and parallel arcs

      const MinCut cut = min_cut(network);
      CHECK(written.objective(cut.capacity) == about(answer.pits[0].objective));
      CHECK(objective_of_flow(text, cut.capacity) ==
            about(answer.pits[0].objective).scale(std::abs(written.offset()) + 1));
      for (Cell cell = 0; cell < problem.cell_count(); ++cell) {
        const bool mined = cut.source_side[cell] != 0 || problem.limit(cell) == Limit::must_mine;
        CHECK((mined && !mine.blocks.is_air(cell)) == (answer.pit_of_cell[cell] == 1));
      }
    }
  });
}

TEST_CASE("whole values are exported as they are") {
  const TempDir folder;
  const auto model = folder.write("model.txt", "-1\n10\n-1\n-2\n-3\n-4\n");
  CommandLine("export", model, "--grid 3,1,2 --format dimacs --out", folder / "pit.max").expect();
  const std::string text = read_file(folder / "pit.max");
  CHECK(text.find("c objective = 10 - flow * 1e0\np max 8 13\nn 7 s\nn 8 t\na 1 8 1\na 7 2 10\n") !=
        std::string::npos);
  CHECK(CommandLine("solve", folder / "pit.max").json().at("max_flow") == 9);
}

TEST_CASE("export refuses what it cannot write, and leaves no file") {
  const TempDir folder;
  const auto model = folder.write("model.txt", "5\n-1\n");
  const CommandLine start("export", model, "--grid 1,1,2 --out", folder / "pit.lp");
  CommandLine(start, "--format xls").expect_refusal("\"xls\"");
  CommandLine(start, "--format lp --factors 0.5,1").expect_refusal("one factor");
  CommandLine(start, "--format lp --min-width 1").expect_refusal("--min-width");
  CommandLine(start, "--format lp --value absent").expect_refusal("absent");
  CommandLine(start, "--format lp --out", folder / "pit.lp.gz").expect_refusal("plain text");
  CHECK_FALSE(std::filesystem::exists(folder / "pit.lp"));
  CommandLine(start, "--format lp --out", model).expect_refusal("model.txt");
  CHECK(read_file(model) == "5\n-1\n");
}

/// Where PITCUT_HIGHS names the program, its absence is a failure and not a reason to skip.
std::optional<std::string> find_highs() {
  const char* named = std::getenv("PITCUT_HIGHS");  // NOLINT(concurrency-mt-unsafe)
  if (named != nullptr) return named;
  try {
    Child("highs", {"--version"}).wait();
    return "highs";
  } catch (const std::system_error&) {
    MESSAGE("skipped: highs is not on PATH, and PITCUT_HIGHS is unset");
    return std::nullopt;
  }
}

double highs_optimum(const std::string& highs, const std::filesystem::path& problem) {
  const TempDir folder;
  const std::string solution = folder / "solution";
  const std::string options = folder.write("options", "log_file = " + solution + ".log\n");
  const Outcome outcome =
      Child(highs, {"--options_file", options, "--solution_file", solution, problem}).wait();
  REQUIRE_MESSAGE(outcome.status == 0, outcome.out);
  const std::string text = read_file(solution);
  REQUIRE(text.starts_with("Model status\nOptimal"));
  return std::stod(text.substr(text.find("Objective ") + 10));
}

TEST_CASE("HiGHS reaches our objective from both exports") {
  const auto highs = find_highs();
  if (!highs) return;
  const TempDir folder;
  CommandLine("generate --cells 3000 --out", folder / "model.csv").expect();
  const CommandLine model(folder / "model.csv",
                          "--grade cu --price 60 --processing-cost 12 --mining-cost 2.5",
                          "--radius 20 --penalty 0.1 --factors 0.8");
  const auto pit = CommandLine("solve", model).json().at("pits").at(0);
  REQUIRE(pit.at("penalty") > 0);
  for (const std::string format : {"lp", "mps"}) {
    const auto file = folder / ("pit." + format);
    CommandLine("export", model, "--format", format, "--out", file).expect();
    CHECK(highs_optimum(*highs, file) == about(pit.at("objective")).epsilon(1e-9));
  }
  for_solvable_mines(16, {5, 3, 3}, [&](const Mine&, const auto& problem, const auto& answer) {
    text_of(folder / "pit.lp", [&](auto& file) { exporter::write_lp(problem, file); });
    text_of(folder / "pit.mps", [&](auto& file) { exporter::write_mps(problem, file); });
    for (const char* name : {"pit.lp", "pit.mps"}) {
      CHECK(highs_optimum(*highs, folder / name) == about(answer.pits[0].objective).epsilon(1e-7));
    }
  });
}

}  // namespace
}  // namespace pitcut::test
