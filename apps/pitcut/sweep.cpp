#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <pitcut/sweep.hpp>
#include <pitcut/text.hpp>

#include "command.hpp"
#include "number_table.hpp"

namespace pitcut::cli {
namespace {

constexpr std::string_view sweep_examples = R"(Examples:
  Nine choices of working space, each beside the plain pit:
    pitcut sweep model.csv --value profit --vary radius=60,90,120 --vary penalty=0.5:1.5:0.5 --compare

  How often each block is mined, over 200 simulated grades and two slopes. Run it again to resume:
    pitcut sweep model.csv --price 48 --processing-cost 12 --mining-cost 2 --vary "grade=sim{1..200}" --vary "slope=45;0:40,180:50" --out risk)";

void add_yield(NumberTable& table, const Appraisal& appraisal, const ValueSettings& values) {
  table.add("ore tonnes", appraisal.ore_tonnes);
  for (std::size_t metal = 0; metal < appraisal.metal.size(); ++metal) {
    const bool is_named = metal < values.metals.size();
    table.add(
        is_named ? values.metals[metal].name + " " + values.metals[metal].price_unit : "metal",
        appraisal.metal[metal]);
  }
  table.add("NPV", appraisal.npv ? appraisal.npv->value : NumberTable::Number());
}

/// The figures of each scenario's final pit.
NumberTable figures_table(const sweep::SweepResults& results, const ValueSettings& values) {
  NumberTable table;
  for (const sweep::Figures& figures : results.figures) {
    const std::size_t index = figures.final_pit - 1;
    const Pit& pit = figures.pits[index];
    table.add(results.basis.factor_scales_revenue ? "factor" : "value factor", pit.factor.value());
    table.add("blocks", pit.blocks);
    table.add("tonnes", pit.tonnes);
    table.add("value", pit.value);
    table.add("penalty", pit.penalty);
    table.add("objective", pit.objective);
    table.add("bound", pit.bound);
    if (!figures.plain.empty()) table.add("plain objective", figures.plain[index].objective);
    add_yield(table, *figures.appraisals[index], values);
  }
  return table;
}

std::string percentiles(const sweep::FixedPit& fixed, const ValueSettings& values) {
  NumberTable table;
  for (const Appraisal* appraisal : {&fixed.p10, &fixed.p50, &fixed.p90}) {
    table.add("value", appraisal->value);
    add_yield(table, *appraisal, values);
  }
  return fmt::format(
      "\n{}, under each realisation; a tenth of them lie below P10\n{}",
      fixed.is_base_plan ? "The study's own final pit" : "The blocks that half the scenarios mine",
      with_labels({"", "P10", "P50", "P90"}, table));
}

std::string summary(const sweep::ScenarioGrid& scenario_grid, const sweep::SweepResults& results) {
  std::vector<std::string> labels{"scenario"};
  for (std::size_t scenario = 0; scenario < scenario_grid.size(); ++scenario) {
    labels.push_back(scenario_grid.label(scenario));
  }
  const ValueSettings& values = scenario_grid.base().values;
  return with_labels(labels, figures_table(results, values)) +
         (results.fixed_pit ? percentiles(*results.fixed_pit, values) : "") + "\n" +
         results.basis.text() + "\n";
}

int run_sweep(const Invocation& invocation) {
  const sweep::ScenarioGrid scenario_grid(
      invocation.study, invocation.flags.at("vary"),
      invocation.has("pair") ? invocation.flags.at("pair") : std::vector<std::string>());
  // A study file's own folder is for the results of a solve.
  const std::string out = invocation.has("out") ? invocation.value("out") : "";

  const sweep::SweepResults results =
      sweep::run(scenario_grid, utf8_path(out), invocation.has("restart"), invocation.context);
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
                {.name = "pair",
                 .value_name = "NAMES",
                 .help = "varied settings that move in step, as grade.cu,grade.au; or none",
                 .repeatable = true},
                {"out", "DIR", "writes scenarios.csv and blocks.csv there, and resumes from it"},
                {"restart", "", "discards the finished scenarios that --out holds"},
                {"json", "", "prints sweep.json in place of the table"}},
      .run = run_sweep};
}

}  // namespace pitcut::cli
