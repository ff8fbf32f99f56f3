#include "tasks/sensitivity/files.hpp"

#include <pitcut/version.hpp>

#include "output/json_parts.hpp"
#include "output/table.hpp"
#include "tasks/sensitivity/tornado.hpp"

namespace pitcut {
namespace sweep {
namespace {

/// Calls `visit(input, unit, change, figures)` for the base study, and then for each case.
template <class Visit>
void for_each_case(const Study& study, const Sensitivity& found, const Visit& visit) {
  const auto visit_case = [&](const std::string& input, const std::string& unit,
                              const SensitivityCase& one) {
    std::vector<results::NamedFigure> figures;
    const auto add = [&](const std::optional<Appraisal>& appraisal, const std::string& suffix) {
      for (const auto& [name, figure] : results::named_figures(appraisal, study.values)) {
        figures.push_back({name + suffix, figure});
      }
      std::optional<double> gain;
      if (appraisal && appraisal->npv && found.base.npv)
        gain = appraisal->npv->value - found.base.npv->value;
      figures.push_back({"npv_change" + suffix, gain});
    };
    add(one.solved, "");
    add(one.kept, "_kept");
    visit(input, unit, one.change, figures);
  };
  visit_case("base", "", {0, found.base, found.base});
  for (const InputSensitivity& input : found.inputs) {
    for (const SensitivityCase& one : input.cases) visit_case(input.input, input.unit, one);
  }
}

results::Table sensitivity_table(const Study& study, const Sensitivity& found) {
  results::Table table{"sensitivity"};
  for_each_case(study, found,
                [&](const auto& input, const auto& unit, double change, const auto& figures) {
                  results::TableRow row(table);
                  row.add_text("input", input);
                  row.add("change", change);
                  row.add_text("unit", unit);
                  for (const auto& [name, figure] : figures) row.add(name, figure);
                });
  return table;
}

}  // namespace

void write_sensitivity(const Study& study, Sensitivity& found, results::ResultFolder& folder) {
  const auto [table_name, chart_name, record_name] = results::sensitivity_names;
  found.files.assign(results::sensitivity_names.begin(), results::sensitivity_names.end());
  folder.stage(table_name, [&](formats::AtomicFile& file) {
    results::write_csv(sensitivity_table(study, found), file);
  });
  folder.stage(chart_name, tornado_svg(found));
  folder.stage(record_name, sensitivity_json(study, found));
  folder.commit();
}

}  // namespace sweep

std::string sensitivity_json(const Study& study, const Sensitivity& found) {
  using results::Json;
  Json cases = Json::array();
  sweep::for_each_case(
      study, found, [&](const auto& input, const auto& unit, double change, const auto& figures) {
        cases.push_back({{"input", input}, {"change", change}, {"unit", unit}});
        cases.back().update(results::figures_json(figures));
      });
  return results::json_text({{"format", results::sensitivity_format},
                             {"version", version()},
                             {"model", study.model.string()},
                             {"settings", results::settings_json(study, results::Listing::changed)},
                             {"cases", std::move(cases)},
                             {"files", found.files}});
}

}  // namespace pitcut
