// Other solvers read our linear programmes, and reach our objective.
#include "harness/other_solvers.hpp"

#include <limits>
#include <optional>
#include <pitcut/block_schedule.hpp>
#include <pitcut/export.hpp>
#include <random>

#include "harness/command_line.hpp"
#include "harness/tiny_mines.hpp"

namespace pitcut::test {
namespace {

using Path = std::filesystem::path;

double highs_optimum(const Path& problem, const Path& solution) {
  return highs_result(problem, solution).value();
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

/// Four blocks over two periods, with every kind of rule that a schedule can have.
ScheduleProblem tiny_schedule(unsigned seed) {
  std::mt19937 random(seed);
  const auto roll = [&](int least, int most) {
    return least + static_cast<int>(random() % (most - least + 1));
  };
  ScheduleProblem problem{.blocks = 4,
                          .periods = 2,
                          .destinations = 1 + seed % 2,
                          .discount_rate = 0.25,
                          .delay = seed % 3 * 0.5,
                          .precedence = {{0, 1}, {2, 2}},
                          .weak_arcs = {{2, 3, 1.0 * roll(1, 6)}}};
  Resource tonnes{.lower = {seed % 4 == 0 ? 1.0 : 0, 0},
                  .upper = {1.0 * roll(3, 5), 1.0 * roll(3, 5)}};
  Resource blend{.upper = {1, std::numeric_limits<double>::infinity()}};
  for (std::size_t choice = 0; choice < problem.blocks * problem.destinations; ++choice) {
    problem.values.push_back(roll(0, 7) == 0 ? -5e19 : roll(-5, 12));
    tonnes.use.push_back(roll(1, 3));
    blend.use.push_back(roll(-2, 2));
  }
  problem.resources = {tonnes, blend};
  if (seed % 5 == 0)
    problem.limits = {Limit::none, Limit::must_mine, Limit::none, Limit::must_leave};
  return problem;
}

/// Has the checker value every schedule of whole blocks. Absent if none is valid.
std::optional<double> best_whole_schedule(const ScheduleProblem& problem) {
  const std::uint32_t destinations = problem.destinations;
  const std::uint32_t choices = problem.periods * destinations + 1;
  std::optional<double> best;
  for (std::uint32_t code = 0; code < choices * choices * choices * choices; ++code) {
    std::vector<Extraction> schedule;
    for (std::uint32_t block = 0, rest = code; block < 4; ++block, rest /= choices) {
      const std::uint32_t step = rest % choices;
      if (step + 1 < choices) schedule.push_back({block, step % destinations, step / destinations});
    }
    const ScheduleAudit audit = audit_schedule(problem, schedule);
    if (audit.breach_count == 0) best = std::max(best, std::optional(audit.npv - audit.penalty));
  }
  return best;
}

void check_schedules(double (*optimum_of)(const Path&, const Path&), bool minimise) {
  const TempDir folder;
  int fractional = 0;
  for (unsigned seed = 0; seed < 24; ++seed) {
    CAPTURE(seed);
    const ScheduleProblem problem = tiny_schedule(seed);
    const std::optional<double> best = best_whole_schedule(problem);
    if (!best) continue;
    const double bound = bound_schedules(problem).bound;
    fractional += bound > *best + 0.01 ? 1 : 0;
    for (const ProblemFormat format : {ProblemFormat::lp, ProblemFormat::mps}) {
      const Path file = folder / (format == ProblemFormat::lp ? "years.lp" : "years.mps");
      for (const bool integer : {false, true}) {
        export_problem(problem, file, {format, minimise, integer});
        const double optimum = optimum_of(file, folder / "solution") * (minimise ? -1 : 1);
        CHECK(optimum == doctest::Approx(integer ? *best : bound).epsilon(integer ? 1e-6 : 2e-4));
      }
    }
  }
  CHECK(fractional > 3);
}

TEST_CASE("HiGHS finds the best schedule in its export" * needs_program("highs")) {
  check_schedules(highs_optimum, false);
}

TEST_CASE("CBC finds the best schedule in its export, with --minimise" * needs_program("cbc")) {
  check_schedules(cbc_optimum, true);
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
