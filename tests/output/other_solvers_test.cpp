// Other solvers read our linear programmes, and reach our objective.
#include <cstdlib>
#include <fstream>
#include <pitcut/export.hpp>

#include "harness/command_line.hpp"
#include "harness/tiny_mines.hpp"

namespace pitcut::test {
namespace {

using Path = std::filesystem::path;

std::string highs_program() {
  const char* named = std::getenv("PITCUT_HIGHS");  // NOLINT(concurrency-mt-unsafe)
  return named != nullptr ? named : "highs";
}

/// Where PITCUT_HIGHS is set, as in CI, a solver's absence is a failure and not a reason to skip.
doctest::skip needs_program(const std::string& program) {
  if (highs_program() != "highs") return doctest::skip(false);
  const std::string search = "command -v " + program + " >/dev/null";
  return doctest::skip(std::system(search.c_str()) != 0);  // NOLINT(concurrency-mt-unsafe)
}

double number_after(const std::string& text, const std::string& lead) {
  const std::size_t at = text.find(lead);
  REQUIRE_MESSAGE(at != std::string::npos, text);
  return std::stod(text.substr(at + lead.size()));
}

std::string solution_by(const std::string& program, const std::vector<std::string>& arguments,
                        const Path& solution) {
  std::filesystem::remove(solution);
  const Outcome outcome = Child(program, arguments).wait();
  REQUIRE_MESSAGE(outcome.status == 0, outcome.out);
  return read_file(solution);
}

double highs_optimum(const Path& problem, const Path& solution) {
  const Path options = Path(solution) += ".options";
  std::ofstream(options) << "log_file = " << solution.string() << ".log\n";
  const std::string text = solution_by(
      highs_program(), {"--options_file", options, "--solution_file", solution, problem}, solution);
  REQUIRE(text.starts_with("Model status\nOptimal"));
  return number_after(text, "Objective ");
}

double cbc_optimum(const Path& problem, const Path& solution) {
  return number_after(solution_by("cbc", {problem, "solve", "solution", solution}, solution),
                      "Optimal - objective value");
}

double glpk_optimum(const Path& problem, const Path& solution) {
  const std::string text = solution_by(
      "glpsol", {problem.extension() == ".lp" ? "--lp" : "--freemps", problem, "-o", solution},
      solution);
  REQUIRE(text.find("OPTIMAL") != std::string::npos);
  return number_after(text, "objective = ");
}

void check_solver(double (*optimum_of)(const Path&, const Path&), bool reads_objsense) {
  const TempDir folder;
  const auto check_mine = [&](const Study& study, const Mine& mine) {
    const double objective = solve(mine, study.solve).pits[0].objective;
    for (const ProblemFormat format : {ProblemFormat::lp, ProblemFormat::mps}) {
      for (const bool minimise : {false, true}) {
        if (format == ProblemFormat::mps && !minimise && !reads_objsense) continue;
        const Path file = folder / (format == ProblemFormat::lp ? "pit.lp" : "pit.mps");
        CAPTURE(file);
        CAPTURE(minimise);
        export_problem(study, mine, file, {format, minimise});
        CHECK(optimum_of(file, folder / "solution") ==
              doctest::Approx(minimise ? -objective : objective).epsilon(1e-7).scale(100));
      }
    }
  };

  Mine deposit{generate({}, deposit_grid(DepositKind::typical, 1000))};
  deposit.window = {.radius = 20, .penalty = 0.1};
  REQUIRE(solve(deposit).pits[0].penalty > 0);
  check_mine({}, deposit);
  check_mine({}, {{Grid({2, 1, 1}), BlockValues::from_values({3, -1})}});  // no arc, and so no row

  int solved = 0;
  for (unsigned seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    const Mine mine = tiny_mine(seed, {5, 3, 3});
    try {
      check_mine({.solve = {.factors = {0.7}}}, mine);
      ++solved;
    } catch (const InputError&) {
      REQUIRE_FALSE(mine.limits.empty());
    }
  }
  CHECK(solved > 8);
}

TEST_CASE("HiGHS reaches our objective from every export" * needs_program("highs")) {
  check_solver(highs_optimum, true);
}

TEST_CASE("CBC reaches it from LP, and from MPS with --minimise" * needs_program("cbc")) {
  check_solver(cbc_optimum, false);
}

TEST_CASE("GLPK reaches it from LP, and from MPS with --minimise" * needs_program("glpsol")) {
  check_solver(glpk_optimum, false);
}

TEST_CASE("an export as MPS says which solvers need the minimisation") {
  const TempDir folder;
  const CommandLine command("export", folder.write("model.txt", "5\n-1\n"),
                            "--grid 1,1,2 --block-size 10 --format mps --out", folder / "pit.mps");
  CHECK(command.run().err.find("--minimise") != std::string::npos);
  CHECK(CommandLine(command, "--minimise").run().err.find("--minimise") == std::string::npos);
  CHECK(read_file(folder / "pit.mps").find("OBJSENSE") == std::string::npos);
}

}  // namespace
}  // namespace pitcut::test
