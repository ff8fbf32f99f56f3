#include <cstdio>
#include <pitcut/error.hpp>
#include <pitcut/nested_pits.hpp>
#include <set>

#include "formats/dimacs_reader.hpp"
#include "harness/command_line.hpp"
#include "harness/tiny_mines.hpp"
#include "linear_programme.hpp"
#include "output/export/problem_writers.hpp"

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
        output::write_mps(output::programme_of(problem), file, output::Sense::maximise, entries);
      });
    };
    const auto lp = parse_lp(text_of(
        folder / "lp", [&](auto& file) { output::write_lp(output::programme_of(problem), file); }));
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
      const output::CutNetwork written(problem, form);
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
  CommandLine("export", model, "--grid 3,1,2 --block-size 1 --format dimacs --out",
              folder / "pit.max")
      .expect();
  const std::string text = read_file(folder / "pit.max");
  CHECK(text.find("c objective = 10 - flow * 1e0\np max 8 13\nn 7 s\nn 8 t\na 1 8 1\na 7 2 10\n") !=
        std::string::npos);
  CHECK(CommandLine("solve", folder / "pit.max").json().at("max_flow") == 9);
}

TEST_CASE("export refuses what it cannot write, and leaves no file") {
  const TempDir folder;
  const auto model = folder.write("model.txt", "5\n-1\n");
  const CommandLine start("export", model, "--grid 1,1,2 --block-size 1 --out", folder / "pit.lp");
  CommandLine(start, "--format xls").expect_refusal("\"xls\"");
  CommandLine(start, "--format lp --factors 0.5,1").expect_refusal("one factor");
  CommandLine(start, "--format lp --min-width 1").expect_refusal("--min-width");
  CommandLine(start, "--format lp --value absent").expect_refusal("absent");
  CommandLine(start, "--format lp --out", folder / "pit.lp.gz").expect_refusal("plain text");
  CHECK_FALSE(std::filesystem::exists(folder / "pit.lp"));
  CommandLine(start, "--format lp --out", model).expect_refusal("model.txt");
  CHECK(read_file(model) == "5\n-1\n");
}

TEST_CASE("a file that is no export is replaced only on request") {
  const TempDir folder;
  const auto model = folder.write("model.txt", "5\n-1\n");
  const auto notes = folder.write("notes", "my notes\n");
  for (const CommandLine& command :
       {CommandLine("export", model, "--grid 1,1,2 --block-size 1 --format mps"),
        CommandLine("export", model, "--grid 1,1,2 --block-size 1 --format lp"),
        CommandLine("export", model, "--grid 1,1,2 --block-size 1 --format dimacs"),
        CommandLine("generate --cells 100"), CommandLine("generate --cells 100 --format values")}) {
    folder.write("notes", "my notes\n");
    CommandLine(command, "--out", notes).expect_refusal("--overwrite");
    CHECK(read_file(notes) == "my notes\n");
    CommandLine(command, "--overwrite --out", notes).expect();
    CHECK(read_file(notes) != "my notes\n");
    CommandLine(command, "--out", notes).expect();
  }
}

}  // namespace
}  // namespace pitcut::test
