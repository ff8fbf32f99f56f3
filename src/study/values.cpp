#include "study/values.hpp"

#include "support/reject.hpp"

namespace pitcut::study {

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
    const SharedArray<double> grades =
        parts.mean(source.column(settings.grade, formats::Role::grade, "--grade").numbers, 0);
    return {BlockValues::from_grades(parts.cell_tonnes(), grades, *settings.price,
                                     *settings.processing_cost, mining_cost),
            {{.name = settings.grade, .grade = grades}}};
  }
  if (!settings.revenue.empty()) {
    return {BlockValues::from_revenue_and_cost(
        parts.sum(
            source.column(settings.revenue, formats::Role::not_negative, "--revenue").numbers),
        parts.sum(source.column(settings.cost, formats::Role::amount, "--cost").numbers,
                  [&](Cell) { return mining_cost; }))};
  }
  const std::string name = settings.value.empty() ? "value" : settings.value;
  return {BlockValues::from_values(
      parts.sum(source.column(name, formats::Role::amount, "--value").numbers,
                [&](Cell) { return -mining_cost; }))};
}

}  // namespace pitcut::study
