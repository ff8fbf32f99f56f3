#include "study/values.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "study/plausibility.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::study {
namespace {

/// A column's gains are its revenue, so that a factor scales them and leaves its losses alone.
Destination destination_worth(std::string name, const SharedArray<double>& values) {
  const auto part = [&](double sign) {
    return tabulate<double>(values.size(),
                            [&](std::size_t cell) { return std::max(0.0, sign * values[cell]); });
  };
  return {std::move(name), part(1), part(-1)};
}

BlockValues best_of_columns(const std::string& list, const Parts& parts, double fill_cost) {
  const ModelSource& source = parts.source();
  const auto by_cell = [&](std::size_t column) {
    return parts.sum(parts.cut(source.column({column, formats::Role::value}, "--value").numbers),
                     [&](Cell) { return -fill_cost; });
  };
  const std::vector<std::size_t> columns = source.layout.require_each(list, "--value");
  if (columns.size() == 1) return BlockValues::from_values(by_cell(columns.front()));
  std::vector<Destination> destinations;
  destinations.reserve(columns.size());
  for (const std::size_t column : columns) {
    destinations.push_back(destination_worth(source.layout.names[column], by_cell(column)));
  }
  return BlockValues::from_destinations(std::move(destinations));
}

}  // namespace

void request_value_columns(const ValueSettings& values, const RequestColumn& request) {
  using formats::Role;
  request(values.tonnes, Role::weight, "--tonnes");
  if (!formats::read_number(values.density)) request(values.density, Role::density, "--density");
  if (values.tonnes.empty() && values.density.empty()) request("tonnes", Role::weight, "");
  request(values.fraction, Role::share, "--fraction");
  request(values.value, Role::value, "--value");
  request(values.revenue, Role::not_negative, "--revenue");
  request(values.cost, Role::amount, "--cost");
  request(values.grade, Role::grade, "--grade");
  for (const MetalPrice& metal : values.metals) {
    request(metal.column, Role::grade, "metal " + metal.name);
  }
  if (!names_values(values)) request("value", Role::value, "");
  request(values.rock_column, Role::label, "economics.rock-column");
}

bool has_values(const ValueSettings& settings, const ModelSource& source) {
  return names_values(settings) || source.layout.find("value");
}

Valuation value_blocks(const ValueSettings& settings, const Parts& parts, const Context& context) {
  const ModelSource& source = parts.source();
  if (!has_values(settings, source)) {
    reject(
        "say what blocks are worth: --value COL; --revenue COL and --cost COL; --grade COL with "
        "prices; or a study file. The columns of {} are {}",
        source.layout.file.string(), source.layout.listed_names());
  }
  const bool per_tonne = !settings.grade.empty() || !settings.metals.empty();
  if (per_tonne && parts.part_tonnes().empty()) {
    reject(
        "grades need tonnes: give --tonnes COL, or --density COL or NUMBER. The columns of {} are "
        "{}",
        source.layout.file.string(), source.layout.listed_names());
  }
  if (!source.fill.empty() && !settings.mining_cost) {
    reject("--fill needs --mining-cost, to price the waste that it adds");
  }
  if (!settings.metals.empty()) return value_metals(settings, parts, context);

  const double mining_cost = settings.mining_cost.value_or(0);
  if (!settings.grade.empty()) {
    warn_of_percentages(settings.grade, parts, context);
    const SharedArray<double> grades =
        parts.mean(source.column(settings.grade, formats::Role::grade, "--grade").numbers, 0);
    return {BlockValues::from_grades(parts.cell_tonnes(), grades, *settings.price,
                                     *settings.processing_cost, mining_cost),
            {{.name = settings.grade, .grade = grades}}};
  }
  if (!settings.fraction.empty()) {
    log_note(context, "--fraction scales the tonnes; each block's money is taken as it stands");
  }
  if (!settings.revenue.empty()) {
    return {BlockValues::from_revenue_and_cost(
        parts.sum(parts.cut(
            source.column(settings.revenue, formats::Role::not_negative, "--revenue").numbers)),
        parts.sum(parts.cut(source.column(settings.cost, formats::Role::amount, "--cost").numbers),
                  [&](Cell) { return mining_cost; }))};
  }
  return {best_of_columns(settings.value.empty() ? "value" : settings.value, parts, mining_cost)};
}

}  // namespace pitcut::study
