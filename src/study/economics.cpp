// Values from metals, processes and rock types. Each part is valued on its own, so that merging
// sub-blocks conserves revenue and cost. For t tonnes of grade g, of which the share (1 − loss) is
// kept and then diluted:
//
//     revenue = t (1 − loss) Σ g · metal per grade · recovery · (price − selling cost)
//     cost    = t · mining cost + t (1 − loss) (1 + dilution) · processing cost

#include <algorithm>

#include "study/idle_economics.hpp"
#include "study/labels.hpp"
#include "study/plausibility.hpp"
#include "study/units.hpp"
#include "study/values.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::study {
namespace {

class Economics {
 public:
  Economics(const ValueSettings& settings, const Parts& parts, const Context& context)
      : settings_(settings), parts_(parts), tonnes_(parts.part_tonnes()) {
    const ModelSource& source = parts.source();
    for (const MetalPrice& metal : settings.metals) {
      grades_.push_back(
          source.column(metal.column, formats::Role::grade, "metal " + metal.name).numbers);
      require_possible_grades(metal, grades_.back(), parts);
    }
    std::vector<const RockType*> rocks_in_use{nullptr};
    if (!settings.rock_column.empty()) {
      const auto& column =
          source.column(settings.rock_column, formats::Role::label, "economics.rock-column");
      rock_of_part_ = column.numbers;
      rocks_ = entries_by_label(column, settings.rock_types, "economics.rocks", parts, context);
      const std::vector<bool> in_rock = parts.labels_in_rock(column);
      rocks_in_use.clear();
      for (std::size_t label = 0; label < rocks_.size(); ++label) {
        if (in_rock[label]) rocks_in_use.push_back(rocks_[label]);
      }
    }
    warn_of_idle_economics(settings, rocks_in_use, !source.fill.empty(), context);
    rocks_.push_back(nullptr);
    if (settings.cost_per_depth != 0) {
      depth_from_ = settings.depth_from ? *settings.depth_from : top_of_rock();
      if (depth_from_ <= elevation(0)) {
        log_warning(
            context,
            "economics.cost-per-depth has no effect: no block lies below economics.depth-from");
      }
    }
  }

  [[nodiscard]] std::vector<Metal> metals() const {
    std::vector<Metal> metals;
    for (std::size_t at = 0; at < grades_.size(); ++at) {
      const MetalPrice& metal = settings_.metals[at];
      metals.push_back({metal.name, metal.grade_unit, parts_.mean(grades_[at], 0),
                        metal_per_tonne_and_grade(metal), metal.price_unit});
    }
    return metals;
  }

  [[nodiscard]] Destination waste() const {
    return {"waste", {}, cost_with(std::vector<double>(rocks_.size()))};
  }

  [[nodiscard]] Destination destination(const Process& process) const {
    const double kept = 1 - settings_.ore_loss;
    std::vector<double> costs;
    std::vector<double> prices;  // by rock, then by metal
    for (const RockType* rock : rocks_) {
      const Treatment treatment = treatment_of(process, rock);
      costs.push_back(kept * (1 + settings_.dilution) * *treatment.cost);
      for (const MetalPrice& metal : settings_.metals) {
        const auto recovery = treatment.recovery.find(metal.name);
        prices.push_back(
            recovery == treatment.recovery.end() ? 0 : kept * recovery->second * net_price(metal));
      }
    }
    const auto revenue = tabulate<double>(parts_.count(), [&](std::size_t part) {
      const double* price = &prices[rock_of(part) * grades_.size()];
      double per_tonne = 0;
      for (const SharedArray<double>& grade : grades_) per_tonne += grade[part] * *price++;
      return tonnes_[part] * per_tonne;
    });
    return {process.name, parts_.sum(revenue), cost_with(costs)};
  }

 private:
  [[nodiscard]] std::size_t rock_of(std::size_t part) const {
    return rock_of_part_.empty() ? 0 : static_cast<std::size_t>(rock_of_part_[part]);
  }

  /// For a tonne of grade 1, if all of it were recovered.
  [[nodiscard]] double net_price(const MetalPrice& metal) const {
    const double price = settings_.price.value_or(metal.price);
    if (price < metal.selling_cost) {
      reject("metal \"{}\" sells for {}, which is less than its selling cost", metal.name, price);
    }
    return metal_per_tonne_and_grade(metal) * (price - metal.selling_cost);
  }

  [[nodiscard]] Treatment treatment_of(const Process& process, const RockType* rock) const {
    Treatment treatment = process.treatment;
    if (settings_.processing_cost) treatment.cost = settings_.processing_cost;
    if (rock == nullptr || !rock->treatments.contains(process.name)) return treatment;
    const Treatment& own = rock->treatments.at(process.name);
    if (own.cost) treatment.cost = own.cost;
    for (const auto& [metal, recovery] : own.recovery) treatment.recovery[metal] = recovery;
    return treatment;
  }

  [[nodiscard]] double top_of_rock() const {
    Cell highest = 0;
    for (std::size_t part = 0; part < parts_.count(); ++part) {
      if (parts_.cell(part) != formats::no_cell) highest = std::max(highest, parts_.cell(part));
    }
    return parts_.top_of(highest);
  }

  [[nodiscard]] double elevation(Cell cell) const {
    const Grid& grid = parts_.grid();
    return grid.corner().z + (grid.index(cell).k + 0.5) * grid.block_size().z;
  }

  [[nodiscard]] double mining_cost(const RockType* rock, Cell cell) const {
    const double base =
        rock != nullptr && rock->mining_cost ? *rock->mining_cost : *settings_.mining_cost;
    if (settings_.cost_per_depth == 0) return base;
    return base + settings_.cost_per_depth * std::max(depth_from_ - elevation(cell), 0.0);
  }

  /// By cell: the cost of mining, and for each tonne of a rock what `treating` gives for it.
  [[nodiscard]] SharedArray<double> cost_with(const std::vector<double>& treating) const {
    const auto by_part = tabulate<double>(parts_.count(), [&](std::size_t part) {
      const Cell cell = parts_.cell(part);
      if (cell == formats::no_cell) return 0.0;
      return tonnes_[part] * (mining_cost(rocks_[rock_of(part)], cell) + treating[rock_of(part)]);
    });
    return parts_.sum(by_part,
                      [&](Cell cell) { return mining_cost(nullptr, cell) + treating.back(); });
  }

  const ValueSettings& settings_;
  const Parts& parts_;
  SharedArray<double> tonnes_;
  std::vector<SharedArray<double>> grades_;
  SharedArray<double> rock_of_part_;
  // By label, with null for the defaults. The last is that of fill.
  std::vector<const RockType*> rocks_;
  double depth_from_ = 0;
};

}  // namespace

Valuation value_metals(const ValueSettings& settings, const Parts& parts, const Context& context) {
  const Economics economics(settings, parts, context);
  std::vector<Destination> destinations{economics.waste()};
  for (const Process& process : settings.processes) {
    throw_if_stopped(context);
    destinations.push_back(economics.destination(process));
  }
  return {BlockValues::from_destinations(std::move(destinations)), economics.metals()};
}

}  // namespace pitcut::study
