// How `Economics` is put together from a study's settings.

#include <algorithm>

#include "study/economics.hpp"
#include "study/idle_economics.hpp"
#include "study/labels.hpp"
#include "study/plausibility.hpp"
#include "study/units.hpp"
#include "support/runtime.hpp"

namespace pitcut::study {
namespace {

std::vector<std::string> dump_and_processes(const ValueSettings& settings) {
  std::vector<std::string> names{"waste"};
  for (const Process& process : settings.processes) names.push_back(process.name);
  return names;
}

bool is_ever_recovered(const ValueSettings& settings, const std::string& metal) {
  return std::ranges::any_of(settings.processes, [&](const Process& process) {
    return gives_recovery(process.treatment, metal) ||
           std::ranges::any_of(settings.rock_types, [&](const auto& rock) {
             const Treatment* own = own_treatment(&rock.second, process);
             return own != nullptr && gives_recovery(*own, metal);
           });
  });
}

double top_of_rock(const Parts& parts) {
  Cell highest = 0;
  for (std::size_t part = 0; part < parts.count(); ++part) {
    if (parts.cell(part) != formats::no_cell) highest = std::max(highest, parts.cell(part));
  }
  return parts.top_of(highest);
}

}  // namespace

std::vector<SharedArray<double>> grades_by_row(const ValueSettings& settings, const Parts& parts) {
  std::vector<SharedArray<double>> grades;
  for (const MetalPrice& metal : settings.metals) {
    grades.push_back(
        parts.source().column(metal.column, formats::Role::grade, "metal " + metal.name).numbers);
    if (!metal.grade_unit.empty()) require_possible_grades(metal, grades.back(), parts);
  }
  return grades;
}

Economics::Economics(const ValueSettings& settings, const Parts& parts, const CellParts& cell_parts,
                     const Context& context)
    : PartValuer(dump_and_processes(settings), true, grades_by_row(settings, parts)),
      recovery_scale_(settings.scales.recovery),
      dilution_(share_by_part(settings.dilution, settings.dilution_column, "dilution", parts)),
      ore_loss_(share_by_part(settings.ore_loss, settings.ore_loss_column, "ore loss", parts)),
      bench_cells_(static_cast<Cell>(parts.grid().cell_count() / parts.grid().counts().k)) {
  if (settings.fill_cost) fill_cost_ = *settings.fill_cost * settings.scales.mining_cost;
  for (const MetalPrice& metal : settings.metals) {
    net_prices_.push_back(is_ever_recovered(settings, metal.name)
                              ? net_price(settings, metal, grades(net_prices_.size()), parts)
                              : PartFigure());
    if (!metal.grade_unit.empty()) metal_per_grade_.push_back(metal_per_tonne_and_grade(metal));
  }
  read_rock_types(settings, parts, context);
  read_classes(settings, parts, context);
  find_depths(settings, parts, context);
  if (cell_parts.has_sub_blocks() && !settings.parcels &&
      std::ranges::any_of(terms_, &RockTerms::depends_on_grade)) {
    blend_grades(cell_parts);
  }
}

void Economics::read_rock_types(const ValueSettings& settings, const Parts& parts,
                                const Context& context) {
  terms_ = {rock_terms(settings, nullptr, parts)};
  std::vector<const RockType*> in_use{nullptr};
  if (!settings.rock_types.empty()) {
    const auto& column =
        parts.source().column(settings.rock_column, formats::Role::label, "--rock-column");
    const auto rocks =
        entries_by_label(column, settings.rock_types, "economics.rocks", parts, context);
    const std::vector<bool> in_rock = parts.labels_in_rock(column);
    rock_of_row_ = column.numbers;
    in_use.clear();
    for (std::size_t label = 0; label < rocks.size(); ++label) {
      if (in_rock[label]) in_use.push_back(rocks[label]);
      terms_of_rock_.push_back(rocks[label] == nullptr ? 0 : terms_.size());
      if (rocks[label] != nullptr) terms_.push_back(rock_terms(settings, rocks[label], parts));
    }
  }
  warn_of_idle_economics(settings, in_use, !parts.source().fill.empty(), context);
}

void Economics::read_classes(const ValueSettings& settings, const Parts& parts,
                             const Context& context) {
  if (settings.waste_classes.empty()) return;
  const auto& column =
      parts.source().column(settings.class_column, formats::Role::label, "--class-column");
  class_of_row_ = column.numbers;
  for (const std::optional<std::size_t> match :
       match_labels(column, settings.waste_classes, "economics.waste-classes", parts, context)) {
    is_waste_class_.push_back(match ? 1 : 0);
  }
}

void Economics::find_depths(const ValueSettings& settings, const Parts& parts,
                            const Context& context) {
  if (settings.cost_per_depth == 0 && !settings.cost_per_depth_column.is_set()) return;
  cost_per_depth_ = amount_by_part(settings.cost_per_depth, settings.cost_per_depth_column,
                                   "economics.cost-per-depth", parts)
                        .times(settings.scales.mining_cost);
  const Grid& grid = parts.grid();
  const double depth_from = settings.depth_from ? *settings.depth_from : top_of_rock(parts);
  for (int k = 0; k < grid.counts().k; ++k) {
    const double elevation = grid.corner().z + (k + 0.5) * grid.block_size().z;
    depth_of_bench_.push_back(std::max(depth_from - elevation, 0.0));
  }
  if (depth_of_bench_.front() > 0) return;
  log_warning(context,
              "economics.cost-per-depth has no effect: no block lies below economics.depth-from");
}

void Economics::blend_grades(const CellParts& cell_parts) {
  for (std::size_t metal = 0; metal < metal_count(); ++metal) {
    block_grades_.push_back(tabulate<double>(cell_parts.cell_count(), [&](std::size_t cell) {
      double tonnes = 0;
      double grade_tonnes = 0;
      cell_parts.for_each(static_cast<Cell>(cell), [&](const RockPart& part) {
        tonnes += part.tonnes;
        grade_tonnes += part.tonnes * ore_grade(part, metal);
      });
      return tonnes > 0 ? grade_tonnes / tonnes : 0;
    }));
  }
}

Economics Economics::for_parcels() const {
  Economics selective = *this;
  selective.block_grades_.clear();
  return selective;
}

}  // namespace pitcut::study
