#include "study/values.hpp"

#include <string>
#include <utility>

#include "economics/money_table.hpp"
#include "study/column_values.hpp"
#include "study/economics.hpp"
#include "study/economics_rules.hpp"
#include "study/plausibility.hpp"
#include "study/rock_terms.hpp"
#include "study/units.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut {
namespace study {
namespace {

void require_what_values_need(const ValueSettings& settings, const Parts& parts) {
  const ModelSource& source = parts.source();
  require_prices(settings);
  if (!has_values(settings, source)) {
    reject(
        "say what blocks are worth: --value COL; --revenue COL and --cost COL; --grade COL with "
        "prices; or a study file. The columns of {} are {}",
        source.layout.title(), source.layout.listed_names());
  }
  require_tonnes_for_grades(settings, parts);
  if (source.fill.empty() || settings.fill_cost) return;
  if (settings.mining_cost_column.is_set() || settings.cost_per_depth_column.is_set() ||
      settings.rehabilitation_column.is_set()) {
    reject("--fill adds waste that has no row to take costs from, so give economics.fill-cost");
  }
  if (!settings.mining_cost) reject("--fill needs --mining-cost, to price the waste that it adds");
}

void warn_of_idle_scales(const ValueSettings& settings, const Context& context) {
  for (const auto& [scale, name] : named_scales) {
    if (settings.scales.*scale == 1 || responds_to(settings, scale)) continue;
    log_warning(context, compose("scales.{} has no effect on blocks valued in this way", name));
  }
}

/// Whether each sub-block goes its own way. Warns if that was asked for and can change nothing.
bool uses_parcels(const ValueSettings& settings, const economics::Rock& rock, bool has_choice,
                  const Context& context) {
  if (!settings.parcels.value_or(false)) return false;
  const std::string_view lack = rock.parts.rows.empty() ? "the model has no sub-blocks"
                                : !has_choice ? "these values give no choice of destination"
                                              : "";
  if (!lack.empty()) log_warning(context, compose("--parcels has no effect: {}", lack));
  return lack.empty();
}

Valuation value_by_columns(const ValueSettings& settings, const Parts& parts,
                           const Context& context) {
  if (!settings.fraction.empty()) {
    log_note(context, "--fraction scales the tonnes; each block's money is taken as it stands");
  }
  if (settings.mining_cost || settings.fill_cost) {
    const char* const cost = settings.mining_cost ? "--mining-cost" : "economics.fill-cost";
    if (parts.cell_tonnes().empty()) {
      log_warning(context, compose("{} has no effect: the model has no tonnes", cost));
    } else {
      log_note(context, compose("{} prices only the waste that is added to the model; each "
                                "block's money is taken as it stands",
                                cost));
    }
  }
  const MoneyColumns columns = money_columns(settings, parts);
  const auto rock = std::make_shared<economics::Rock>(rock_of(settings, parts));
  rock->stated = columns.money;
  rock->has_parcels = uses_parcels(settings, *rock, columns.names.size() > 1, context);
  const BlockValues values =
      columns.names.size() > 1
          ? economics::money_table(*rock, columns.names, columns.dumps, context)
          : sum_by_block(columns.money.front(), parts);
  return {values.with_rock(rock)};
}

Valuation value_by_grades(const ValueSettings& settings, const Parts& parts,
                          const Context& context) {
  const ValueSettings listed = with_metals_listed(settings);
  const auto rock = std::make_shared<economics::Rock>(rock_of(listed, parts));
  rock->has_parcels = uses_parcels(settings, *rock, true, context);
  rock->is_waste_class = waste_classes_of(listed, parts, context);
  rock->terms = terms_of(listed, parts, *rock, context);
  std::vector<Metal> metals = metals_of(listed, parts);
  std::vector<std::string> names{"waste"};
  for (const Process& process : listed.processes) names.push_back(process.name);
  const Scales& scales = settings.scales;
  // The commonest economics have a quicker way to the same table.
  const BlockValues values =
      is_three_numbers(settings) && !rock->has_parcels
          ? BlockValues::from_grades(parts.cell_tonnes(), metals.front().grade,
                                     *settings.price * price_scale(scales, settings.grade),
                                     *settings.processing_cost * scales.processing_cost,
                                     *settings.mining_cost * scales.mining_cost)
          : economics::money_table(*rock, names, 1, context);
  return {values.with_rock(rock), std::move(metals)};
}

}  // namespace

bool has_values(const ValueSettings& settings, const ModelSource& source) {
  return names_values(settings) ? !lacks_prices(settings) : source.layout.find("value").has_value();
}

void require_tonnes_for_grades(const ValueSettings& settings, const Parts& parts) {
  if (!names_grades(settings) || !parts.part_tonnes().empty()) return;
  const formats::Layout& layout = parts.source().layout;
  reject(
      "grades need tonnes: give --tonnes COL, or --density COL or NUMBER. The columns of {} are {}",
      layout.title(), layout.listed_names());
}

ValueSettings with_metals_listed(ValueSettings settings) {
  if (settings.grade.empty()) return settings;
  settings.metals = {{.name = settings.grade, .column = settings.grade}};
  settings.processes = {{"plant", {.recovery = {{settings.grade, 1}}}}};
  settings.scales.recovery = 1;
  return settings;
}

std::vector<Metal> metals_of(const ValueSettings& settings, const Parts& parts) {
  std::vector<Metal> metals;
  for (const MetalPrice& metal : settings.metals) {
    const auto& column =
        parts.source().column(metal.column, formats::Role::grade, "metal " + metal.name);
    metals.push_back({metal.name, metal.grade_unit, parts.mean(column.numbers, 0),
                      metal_per_tonne_and_grade(metal), metal_unit(metal)});
  }
  return metals;
}

economics::Rock rock_of(const ValueSettings& settings, const Parts& parts) {
  const ModelSource& source = parts.source();
  const auto labels = [&](const std::string& name, const Message& option) {
    if (name.empty()) return economics::PartLabels();
    const ModelSource::Column& column = source.column(name, formats::Role::label, option);
    return economics::PartLabels(column.numbers, column.labels);
  };
  economics::Rock rock{.parts = parts.by_cell(),
                       .types = labels(settings.rock_column, "--rock-column"),
                       .classes = labels(settings.class_column, "--class-column")};
  for (const MetalPrice& metal : settings.metals) {
    const auto& column = source.column(metal.column, formats::Role::grade, "metal " + metal.name);
    if (!metal.grade_unit.empty()) require_possible_grades(metal, column.numbers, parts);
    rock.grades.push_back(column.numbers);
  }
  return rock;
}

Valuation value_blocks(const ValueSettings& settings, const Parts& parts, const Context& context) {
  require_what_values_need(settings, parts);
  warn_of_idle_scales(settings, context);
  return names_grades(settings) ? value_by_grades(settings, parts, context)
                                : value_by_columns(settings, parts, context);
}

}  // namespace study

bool responds_to(const ValueSettings& settings, double Scales::*scale) {
  if (!settings.revenue.empty()) return scale == &Scales::price || scale == &Scales::cost;
  if (scale == &Scales::recovery) return !settings.metals.empty();
  return scale != &Scales::cost && study::names_grades(settings);
}

}  // namespace pitcut
