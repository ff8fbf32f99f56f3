#include <fmt/format.h>

#include <cmath>
#include <pitcut/sweep.hpp>
#include <pitcut/version.hpp>

#include "formats/csv_text.hpp"
#include "output/json_parts.hpp"
#include "output/result_folder.hpp"
#include "tasks/appraise.hpp"

namespace pitcut::sweep {
namespace {

using results::Json;

/// A setting's column. The prefix keeps `penalty` and `value` apart from the figures of those
/// names.
std::string heading(const Axis& axis) { return "vary_" + axis.name; }

/// What a row holds beyond the solver's own figures. The names depend on the sweep alone.
std::vector<results::NamedFigure> planned_figures(const ValueSettings& values,
                                                  const SweepResults& found, std::size_t scenario,
                                                  std::size_t index) {
  const Figures& figures = found.figures[scenario];
  const bool is_final = index + 1 == figures.final_pit;
  std::vector<results::NamedFigure> row{{"final", is_final}};
  for (auto& named : results::named_figures(figures.appraisals.at(index), values)) {
    if (named.name != "tonnes" && named.name != "value") row.push_back(std::move(named));
  }
  if (!found.fixed_pit) return row;
  const auto fixed = is_final ? std::optional(found.fixed_pit->appraisals[scenario]) : std::nullopt;
  for (const auto& [name, figure] : results::named_figures(fixed, values)) {
    row.push_back({"fixed_" + name, figure});
  }
  return row;
}

Json fixed_pit_json(const FixedPit& fixed, const ValueSettings& values) {
  return {{"pit", fixed.is_base_plan ? "base" : "majority"},
          {"p10", results::figures_json(results::named_figures(fixed.p10, values))},
          {"p50", results::figures_json(results::named_figures(fixed.p50, values))},
          {"p90", results::figures_json(results::named_figures(fixed.p90, values))}};
}

void append_figures(std::string& line, std::initializer_list<double> figures) {
  for (const double figure : figures) {
    line += ',';
    formats::append_csv_number(line, figure);
  }
}

void append_pit(std::string& line, const Figures& figures, std::size_t index) {
  const Pit& pit = figures.pits[index];
  line += fmt::format(",{},{},{}", index + 1, pit.factor.text(), pit.blocks);
  append_figures(line, {pit.tonnes.value_or(NAN), pit.objective, pit.value, pit.penalty,
                        pit.bound.value_or(NAN)});
  if (figures.plain.empty()) return;
  const Pit& plain = figures.plain[index];
  line += fmt::format(",{}", plain.blocks);
  append_figures(line, {plain.tonnes.value_or(NAN), plain.objective, plain.value, plain.penalty});
}

Json scenario_json(const ScenarioGrid& scenario_grid, const ValueSettings& values,
                   const SweepResults& found, std::size_t scenario) {
  const Figures& figures = found.figures[scenario];
  Json settings;
  for (std::size_t axis = 0; const std::string& value : scenario_grid.values(scenario)) {
    settings[scenario_grid.axes()[axis++].name] = value;
  }
  Json pits = Json::array();
  for (std::size_t index = 0; index < figures.pits.size(); ++index) {
    Json pit = results::pit_json(figures.pits[index]);
    if (!figures.plain.empty()) pit["plain"] = results::pit_json(figures.plain[index]);
    if (figures.certified) pit["certified"] = true;
    pit.update(results::figures_json(planned_figures(values, found, scenario, index)));
    pits.push_back(std::move(pit));
  }
  return {{"settings", std::move(settings)},
          {"final_pit", figures.final_pit},
          {"pits", std::move(pits)}};
}

}  // namespace

std::string scenarios_csv(const ScenarioGrid& scenario_grid, const SweepResults& results) {
  std::string text = "scenario";
  for (const Axis& axis : scenario_grid.axes()) {
    text += ',';
    formats::append_csv_text(text, heading(axis));
  }
  text += ",pit,factor,blocks,tonnes,objective,value,penalty,bound";
  if (scenario_grid.base().solve.compare) {
    text += ",plain_blocks,plain_tonnes,plain_objective,plain_value,plain_penalty";
  }
  const ValueSettings values = scenario_grid.study(0).values;
  for (const results::NamedFigure& column : planned_figures(values, results, 0, 0)) {
    text += ',';
    formats::append_csv_text(text, column.name);
  }
  text += '\n';
  for (std::size_t scenario = 0; scenario < scenario_grid.size(); ++scenario) {
    std::string start = std::to_string(scenario + 1);
    for (const std::string& value : scenario_grid.values(scenario)) {
      start += ',';
      formats::append_csv_text(start, value);
    }
    const Figures& figures = results.figures[scenario];
    for (std::size_t index = 0; index < figures.pits.size(); ++index) {
      text += start;
      append_pit(text, figures, index);
      for (const results::NamedFigure& named : planned_figures(values, results, scenario, index)) {
        append_figures(text, {named.figure.value_or(NAN)});
      }
      text += '\n';
    }
  }
  return text;
}

std::string sweep_json(const ScenarioGrid& scenario_grid, const SweepResults& results) {
  const ValueSettings values = scenario_grid.study(0).values;
  Json all = Json::array();
  for (std::size_t scenario = 0; scenario < scenario_grid.size(); ++scenario) {
    all.push_back(scenario_json(scenario_grid, values, results, scenario));
  }
  const Json json{
      {"format", results::sweep_format},
      {"version", version()},
      {"model", scenario_grid.base().model.string()},
      {"settings", results::settings_json(scenario_grid.base(), results::Listing::changed)},
      {"resumed", results.resumed},
      {"scenarios", std::move(all)},
      {"fixed_pit", results.fixed_pit ? fixed_pit_json(*results.fixed_pit, values) : Json()},
      {"seconds", {{"read", results.seconds_reading}, {"solve", results.seconds_solving}}}};
  return results::json_text(json);
}

}  // namespace pitcut::sweep
