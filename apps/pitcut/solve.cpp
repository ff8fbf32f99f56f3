#include <fmt/format.h>

#include <algorithm>
#include <pitcut/dimacs.hpp>
#include <pitcut/results.hpp>

#include "command.hpp"
#include "solve_summary.hpp"

namespace pitcut::cli {
namespace {

constexpr std::string_view solve_examples = R"(Examples:
  Nested pits from a table of block values, with tables, surfaces and a report:
    pitcut solve model.csv --value profit --slope 45 --factors 0.2:1:0.1 --out results

  Room to work at the bottom, beside the plain pit, and what it bought:
    pitcut solve model.csv --value profit --radius 60 --penalty 0.5 --compare --audit-width 60

  No floor under 90 m, in three pushbacks chosen for their NPV:
    pitcut solve model.csv --grade cu --price 48 --processing-cost 12 --mining-cost 2 --factors 0.4:1:0.02 --min-width 90 --pushback-count 3 --min-pushback-tonnes 50e6 --discount-rate 10% --mining-capacity 60e6 --processing-capacity 20e6

  A MineLib instance, proved optimal:
    pitcut solve kd.upit --precedence kd.prec --certify --json

  A MineLib schedule, and the bound on any:
    pitcut solve kd.cpit --precedence kd.prec --out results)";

std::string cut_summary(const Study& study, const MinCut& cut) {
  return fmt::format("Maximum flow: {}{}\nOn the source's side of the cut: {} of {} nodes\n",
                     cut.capacity, study.solve.certify ? ", certified" : "",
                     std::count(cut.source_side.begin(), cut.source_side.end(), 1),
                     cut.source_side.size());
}

int run_solve(const Invocation& invocation) {
  const Study& study = invocation.study;
  const bool as_json = invocation.has("json");
  if (is_dimacs(study.model)) {
    const DimacsRun run = run_dimacs(study, invocation.context);
    as_json ? print_json(run_json(study, run)) : print_text(cut_summary(study, run.cut));
    return 0;
  }
  auto [loaded, results] = run_study(study, invocation.context);
  if (as_json) {
    print_json(run_json(study, loaded, results));
    return 0;
  }
  if (!loaded.mine.blocks.tonnes().empty())
    plan_results(study, loaded, results, invocation.context);
  print_text(solve_summary(study, loaded, results));
  return 0;
}

}  // namespace

Command solve_command() {
  return {.name = "solve",
          .summary = "find the nested pits",
          .examples = solve_examples,
          .task = Task::solve,
          .flags = {{"json", "", "prints run.json in place of the table"}},
          .run = run_solve};
}

}  // namespace pitcut::cli
