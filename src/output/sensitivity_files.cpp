#include "output/sensitivity_files.hpp"

#include <pitcut/version.hpp>

#include "output/named_figures.hpp"
#include "output/table.hpp"
#include "output/tornado.hpp"

namespace pitcut {
namespace output {
namespace {

/// Calls `visit(input, unit, change, figures)` for the base study, and then for each case.
template <class Visit>
void for_each_case(const Study& study, const Sensitivity& found, const Visit& visit) {
  const auto visit_case = [&](const std::string& input, const std::string& unit,
                              const SensitivityCase& one) {
    std::vector<NamedFigure> figures;
    const auto add = [&](const std::optional<Appraisal>& appraisal, const std::string& suffix) {
      for (const auto& [name, figure] : named_figures(appraisal, study.values)) {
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

Table sensitivity_table(const Study& study, const Sensitivity& found) {
  Table table{"sensitivity"};
  for_each_case(study, found,
                [&](const auto& input, const auto& unit, double change, const auto& figures) {
                  TableRow row(table);
                  row.add_text("input", input);
                  row.add("change", change);
                  row.add_text("unit", unit);
                  for (const auto& [name, figure] : figures) row.add(name, figure);
                });
  return table;
}

}  // namespace

void write_sensitivity(const Study& study, Sensitivity& found, ResultFolder& folder,
                       const Context& context) {
  const auto [table_name, chart_name, record_name] = sensitivity_names;
  found.files.assign(sensitivity_names.begin(), sensitivity_names.end());
  folder.write({text_file(table_name, csv_text(sensitivity_table(study, found))),
                text_file(chart_name, tornado_svg(found)),
                text_file(record_name, sensitivity_json(study, found))},
               context);
}

}  // namespace output

std::string sensitivity_json(const Study& study, const Sensitivity& found) {
  using output::Json;
  Json cases = Json::array();
  output::for_each_case(
      study, found, [&](const auto& input, const auto& unit, double change, const auto& figures) {
        cases.push_back({{"input", input}, {"change", change}, {"unit", unit}});
        cases.back().update(output::figures_json(figures));
      });
  return output::json_text({{"format", output::sensitivity_format},
                            {"version", version()},
                            {"model", study.model.string()},
                            {"settings", output::settings_json(study, output::Listing::changed)},
                            {"basis", output::basis_json(found.basis)},
                            {"cases", std::move(cases)},
                            {"files", found.files}});
}

}  // namespace pitcut
