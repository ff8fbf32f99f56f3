#include "study/merging.hpp"

#include <fmt/format.h>

#include "support/runtime.hpp"

namespace pitcut::study {
namespace {

/// The rock that is sent to any process, in situ.
struct Processed {
  double tonnes = 0;
  std::vector<double> grade_tonnes;

  void add(const RockPart& part, const PartValuer& valuer) {
    tonnes += part.tonnes;
    for (std::size_t metal = 0; metal < grade_tonnes.size(); ++metal) {
      grade_tonnes[metal] += part.tonnes * valuer.ore_grade(part, metal);
    }
  }

  void add(const Processed& other) {
    tonnes += other.tonnes;
    for (std::size_t metal = 0; metal < grade_tonnes.size(); ++metal) {
      grade_tonnes[metal] += other.grade_tonnes[metal];
    }
  }

  [[nodiscard]] std::string text(std::span<const Metal> metals) const {
    std::string text = fmt::format("{:.0f} t", tonnes);
    for (std::size_t metal = 0; metal < metals.size() && tonnes > 0; ++metal) {
      const std::string& unit = metals[metal].grade_unit;
      text +=
          fmt::format("{} {:.4g}{}{} {}", metal == 0 ? " at" : " and", grade_tonnes[metal] / tonnes,
                      unit.empty() || unit == "%" ? "" : " ", unit, metals[metal].name);
    }
    return text;
  }
};

struct MergingEffect {
  explicit MergingEffect(std::size_t metals = 0)
      : merged{0, std::vector<double>(metals)}, apart(merged) {}

  void add(const MergingEffect& other) {
    merged.add(other.merged);
    apart.add(other.apart);
    waste_processed += other.waste_processed;
    ore_dumped += other.ore_dumped;
    misrouted_parts += other.misrouted_parts;
    value_lost += other.value_lost;
  }

  Processed merged;
  Processed apart;
  double waste_processed = 0;
  double ore_dumped = 0;
  std::size_t misrouted_parts = 0;
  double value_lost = 0;
};

void add_cell(const StudyLedger& ledger, const PartValuer& selective, Cell cell,
              MergingEffect& effect) {
  ledger.for_each_route(cell, [&](const RockPart& part, const StudyLedger::Route& route) {
    const std::size_t best = selective.best_destination(part, 1);
    const RevenueAndCost alone = selective.money(part, best);
    const bool is_ore = alone.revenue > 0;
    if (route.process) effect.merged.add(part, selective);
    if (is_ore) effect.apart.add(part, selective);
    if (route.process && !is_ore) effect.waste_processed += part.tonnes;
    if (!route.process && is_ore) effect.ore_dumped += part.tonnes;
    if (is_ore != route.process.has_value() || (is_ore && best != route.destination)) {
      ++effect.misrouted_parts;
    }
    effect.value_lost += alone.at(1) - ledger.valuer().money(part, route.destination).at(1);
  });
}

}  // namespace

void warn_of_merging(const StudyLedger& ledger, const PartValuer& selective,
                     std::span<const Metal> metals, const Context& context) {
  if (!context.logger) return;
  const auto measure = [&](std::size_t begin, std::size_t end) {
    MergingEffect effect(metals.size());
    for (Cell cell = begin; cell < end; ++cell) add_cell(ledger, selective, cell, effect);
    return effect;
  };
  MergingEffect effect(metals.size());
  for (const MergingEffect& slice :
       map_slices(ledger.rock().parts.cell_count(), 1 << 14, measure)) {
    effect.add(slice);
  }
  if (effect.misrouted_parts == 0) return;

  std::string tonnes;
  if (effect.merged.tonnes + effect.apart.tonnes > 0) {
    tonnes = fmt::format(
        " That dilutes the ore with {:.0f} t of waste and sends {:.0f} t of ore to the dump, so "
        "that {} would be processed in place of {}.",
        effect.waste_processed, effect.ore_dumped, effect.merged.text(metals),
        effect.apart.text(metals));
  }
  log_warning(context,
              fmt::format("each block goes to one destination whole, so at factor 1, {} of the "
                          "model's sub-blocks miss their own best.{} With parcels = true under "
                          "[economics] each goes its own way, and the model's value changes by "
                          "{:+.0f}",
                          effect.misrouted_parts, tonnes, effect.value_lost));
}

}  // namespace pitcut::study
