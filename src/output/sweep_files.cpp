#include "output/sweep_files.hpp"

#include <pitcut/version.hpp>

#include "formats/csv_text.hpp"
#include "output/blocks_csv.hpp"
#include "output/named_figures.hpp"
#include "output/table.hpp"

namespace pitcut {
namespace output {
namespace {

using sweep::Figures;
using sweep::ScenarioGrid;
using sweep::SweepResults;

/// What a row holds beyond the solver's own figures. The names depend on the sweep alone.
std::vector<NamedFigure> planned_figures(const ValueSettings& values, const SweepResults& found,
                                         std::size_t scenario, std::size_t index) {
  const Figures& figures = found.figures[scenario];
  const bool is_final = index + 1 == figures.final_pit;
  std::vector<NamedFigure> row{{"final", is_final}};
  for (auto& named : named_figures(figures.appraisals.at(index), values)) {
    if (named.name != "tonnes" && named.name != "value") row.push_back(std::move(named));
  }
  if (!found.fixed_pit) return row;
  const auto fixed = is_final ? std::optional(found.fixed_pit->appraisals[scenario]) : std::nullopt;
  for (const auto& [name, figure] : named_figures(fixed, values)) {
    row.push_back({"fixed_" + name, figure});
  }
  return row;
}

Json fixed_pit_json(const sweep::FixedPit& fixed, const ValueSettings& values) {
  return {{"pit", fixed.is_base_plan ? "base" : "majority"},
          {"p10", figures_json(named_figures(fixed.p10, values))},
          {"p50", figures_json(named_figures(fixed.p50, values))},
          {"p90", figures_json(named_figures(fixed.p90, values))}};
}

void add_solved_figures(TableRow& row, const std::string& prefix, const Pit& pit) {
  row.add(prefix + "blocks", pit.blocks);
  row.add(prefix + "tonnes", pit.tonnes);
  row.add(prefix + "objective", pit.objective);
  row.add(prefix + "value", pit.value);
  row.add(prefix + "penalty", pit.penalty);
}

Table scenarios_table(const ScenarioGrid& scenario_grid, const SweepResults& found) {
  const ValueSettings values = scenario_grid.study(0).values;
  Table table{"scenarios"};
  for (std::size_t scenario = 0; scenario < scenario_grid.size(); ++scenario) {
    const std::vector<std::string> settings = scenario_grid.values(scenario);
    const Figures& figures = found.figures[scenario];
    for (std::size_t index = 0; index < figures.pits.size(); ++index) {
      TableRow row(table);
      row.add("scenario", scenario + 1);
      // The prefix keeps the settings `penalty` and `value` apart from the figures of those names.
      for (std::size_t axis = 0; axis < settings.size(); ++axis) {
        row.add_text("vary_" + scenario_grid.axes()[axis].name, settings[axis]);
      }
      row.add("pit", index + 1);
      row.add("factor", figures.pits[index].factor.value());
      add_solved_figures(row, "", figures.pits[index]);
      row.add("bound", figures.pits[index].bound);
      if (!figures.plain.empty()) add_solved_figures(row, "plain_", figures.plain[index]);
      for (const auto& [name, figure] : planned_figures(values, found, scenario, index)) {
        row.add(name, figure);
      }
    }
  }
  return table;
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
    Json pit = pit_json(figures.pits[index]);
    if (!figures.plain.empty()) pit["plain"] = pit_json(figures.plain[index]);
    if (figures.certified) pit["certified"] = true;
    pit.update(figures_json(planned_figures(values, found, scenario, index)));
    pits.push_back(std::move(pit));
  }
  return {{"settings", std::move(settings)},
          {"final_pit", figures.final_pit},
          {"pits", std::move(pits)}};
}

Json sweep_record(const ScenarioGrid& scenario_grid, const SweepResults& found) {
  const ValueSettings values = scenario_grid.study(0).values;
  Json all = Json::array();
  for (std::size_t scenario = 0; scenario < scenario_grid.size(); ++scenario) {
    all.push_back(scenario_json(scenario_grid, values, found, scenario));
  }
  return {{"format", sweep_format},
          {"version", version()},
          {"model", scenario_grid.base().model.string()},
          {"settings", settings_json(scenario_grid.base(), Listing::changed)},
          {"basis", basis_json(found.basis)},
          {"resumed", found.resumed},
          {"scenarios", std::move(all)},
          {"fixed_pit", found.fixed_pit ? fixed_pit_json(*found.fixed_pit, values) : Json()},
          {"seconds", {{"read", found.seconds_reading}, {"solve", found.seconds_solving}}}};
}

}  // namespace

void write_sweep_files(const ScenarioGrid& scenario_grid, const ModelSource& source,
                       const SweepResults& found, ResultFolder& folder, const Context& context) {
  const BlockColumn share{"share", [&](Cell cell, std::string& line) {
                            formats::append_csv_number(line, found.share[cell]);
                          }};
  const auto write_shares = [&](formats::AtomicFile& file) {
    write_blocks_csv(
        source, {}, {&share, 1}, [&](std::string_view text) { file.write(text); }, context);
  };
  folder.write({{std::string(sweep_shares_name), write_shares},
                text_file(sweep_table_name, csv_text(scenarios_table(scenario_grid, found))),
                text_file(sweep_record_name, sweep_json(scenario_grid, found))},
               context);
}

}  // namespace output

std::string sweep::sweep_json(const ScenarioGrid& scenario_grid, const SweepResults& results) {
  return output::json_text(output::sweep_record(scenario_grid, results));
}

}  // namespace pitcut
