#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <pitcut/sweep.hpp>

#include "command.hpp"
#include "number_table.hpp"

namespace pitcut::cli {
namespace {

constexpr std::string_view sweep_examples = R"(Examples:
  Nine choices of working space, each beside the plain pit:
    pitcut sweep model.csv --value profit --vary radius=60,90,120 --vary penalty=0.5:1.5:0.5 --compare

  How often each block is mined, over 200 simulated grades and two slopes. Run it again to resume:
    pitcut sweep model.csv --price 48 --processing-cost 12 --mining-cost 2 \
      --vary 'grade=sim{1..200}' --vary 'slope=45;0:40,180:50' --out risk)";

/// The figures of each scenario's last pit, under a line of headings.
std::string figures_table(const sweep::SweepResults& results) {
  NumberTable table;
  for (const sweep::Figures& figures : results.figures) {
    const Pit& pit = figures.pits.back();
    table.add("factor", pit.factor.value());
    table.add("blocks", pit.blocks);
    table.add("tonnes", pit.tonnes);
    table.add("value", pit.value);
    table.add("penalty", pit.penalty);
    table.add("objective", pit.objective);
    table.add("bound", pit.bound);
    if (!figures.plain.empty()) table.add("plain objective", figures.plain.back().objective);
  }
  return table.text();
}

std::string summary(const sweep::ScenarioGrid& scenario_grid, const sweep::SweepResults& results) {
  std::vector<std::string> labels{"scenario"};
  for (std::size_t scenario = 0; scenario < scenario_grid.size(); ++scenario) {
    labels.push_back(scenario_grid.label(scenario));
  }
  const std::size_t width = std::ranges::max(labels, {}, &std::string::size).size();
  const std::string table = figures_table(results);
  std::string text;
  std::size_t start = 0;
  for (const std::string& label : labels) {
    const std::size_t end = table.find('\n', start) + 1;
    text += fmt::format("{:{}}  {}", label, width, table.substr(start, end - start));
    start = end;
  }
  return text;
}

int run_sweep(const Invocation& invocation) {
  const sweep::ScenarioGrid scenario_grid(invocation.study, invocation.flags.at("vary"));
  // A study file's own folder is for the results of a solve.
  const std::string out = invocation.has("out") ? invocation.value("out") : "";

  const sweep::SweepResults results =
      sweep::run(scenario_grid, out, invocation.has("restart"), invocation.context);
  invocation.has("json") ? print_json(sweep::sweep_json(scenario_grid, results))
                         : print_text(summary(scenario_grid, results));
  return 0;
}

}  // namespace

Command sweep_command() {
  return {
      .name = "sweep",
      .summary = "solve many scenarios of one model",
      .examples = sweep_examples,
      .task = Task::sweep,
      .flags = {{.name = "vary",
                 .value_name = "NAME=VALUES",
                 .help = "an option and its values; repeat it for a grid of scenarios",
                 .required = true,
                 .repeatable = true},
                {"out", "DIR", "writes scenarios.csv and blocks.csv there, and resumes from it"},
                {"restart", "", "discards the finished scenarios that --out holds"},
                {"json", "", "prints sweep.json in place of the table"}},
      .run = run_sweep};
}

}  // namespace pitcut::cli
