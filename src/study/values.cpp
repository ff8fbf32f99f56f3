#include "study/values.hpp"

#include <string>
#include <utility>

#include "study/column_values.hpp"
#include "study/economics.hpp"
#include "study/economics_rules.hpp"
#include "study/merging.hpp"
#include "study/plausibility.hpp"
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
        source.layout.file.string(), source.layout.listed_names());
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
    log_warning(context, fmt::format("scales.{} has no effect on blocks valued in this way", name));
  }
}

/// Whether parts go their own ways. Warns if that was asked for and can change nothing.
bool uses_parcels(const ValueSettings& settings, const PartValuer& valuer, const Rock& rock,
                  const Context& context) {
  if (!settings.parcels) return false;
  const std::string_view lack = !rock.parts.has_sub_blocks() ? "the model has no sub-blocks"
                                : valuer.destinations().size() < 2
                                    ? "these values give no choice of destination"
                                    : "";
  if (!lack.empty()) log_warning(context, fmt::format("economics.parcels has no effect: {}", lack));
  return lack.empty();
}

/// `selective` is `valuer` as it would be for parcels.
Valuation with_ledger(BlockValues values, std::vector<Metal> metals, Rock rock,
                      std::shared_ptr<const PartValuer> valuer, const PartValuer& selective,
                      const Context& context) {
  const auto ledger =
      std::make_shared<const StudyLedger>(std::move(rock), values, std::move(valuer));
  if (ledger->rock().parts.has_sub_blocks() && !values.has_parcels() &&
      selective.destinations().size() > 1) {
    warn_of_merging(*ledger, selective, metals, context);
  }
  return {std::move(values), std::move(metals), ledger};
}

Valuation value_by_columns(const ValueSettings& settings, const Parts& parts,
                           const Context& context) {
  if (!settings.fraction.empty()) {
    log_note(context, "--fraction scales the tonnes; each block's money is taken as it stands");
  }
  auto [values, valuer] = column_values(settings, parts);
  Rock rock = rock_of(settings, parts);
  if (uses_parcels(settings, *valuer, rock, context)) {
    values = value_parcels(*valuer, rock.parts, context);
  }
  return with_ledger(std::move(values), {}, std::move(rock), valuer, *valuer, context);
}

Valuation value_by_grades(const ValueSettings& settings, const Parts& parts,
                          const Context& context) {
  if (!settings.grade.empty()) warn_of_percentages(settings.grade, parts, context);
  const ValueSettings listed = with_metals_listed(settings);
  Rock rock = rock_of(settings, parts);
  const auto economics = std::make_shared<const Economics>(listed, parts, rock.parts, context);
  std::vector<Metal> metals = metals_of(listed, parts);
  const Scales& scales = settings.scales;
  BlockValues values =
      uses_parcels(settings, *economics, rock, context)
          ? value_parcels(*economics, rock.parts, context)
      : is_three_numbers(settings)
          ? BlockValues::from_grades(parts.cell_tonnes(), metals.front().grade,
                                     *settings.price * price_scale(scales, settings.grade),
                                     *settings.processing_cost * scales.processing_cost,
                                     *settings.mining_cost * scales.mining_cost)
          : value_whole_blocks(*economics, rock.parts, context);
  return with_ledger(std::move(values), std::move(metals), std::move(rock), economics,
                     economics->for_parcels(), context);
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
      layout.file.string(), layout.listed_names());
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

Rock rock_of(const ValueSettings& settings, const Parts& parts) {
  const auto labels = [&](const std::string& column, std::string_view option) {
    if (column.empty()) return PartLabels();
    return PartLabels(parts.source().column(column, formats::Role::label, option));
  };
  return {CellParts(parts), labels(settings.rock_column, "--rock-column"),
          labels(settings.class_column, "--class-column")};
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
