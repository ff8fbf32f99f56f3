#include "study/economics.hpp"

#include <algorithm>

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

double centroid_elevation(const Grid& grid, Cell cell) {
  return grid.corner().z + (grid.index(cell).k + 0.5) * grid.block_size().z;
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
    : Appraisal(dump_and_processes(settings), true, grades_by_row(settings, parts)),
      grid_(parts.grid()),
      recovery_scale_(settings.scales.recovery),
      dilution_(share_by_part(settings.dilution, settings.dilution_column, "dilution", parts)),
      ore_loss_(share_by_part(settings.ore_loss, settings.ore_loss_column, "ore loss", parts)) {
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
  depth_from_ = settings.depth_from ? *settings.depth_from : top_of_rock(parts);
  if (*depth_from_ > centroid_elevation(grid_, 0)) return;
  log_warning(context,
              "economics.cost-per-depth has no effect: no block lies below economics.depth-from");
}

void Economics::blend_grades(const CellParts& cell_parts) {
  for (std::size_t metal = 0; metal < metal_count(); ++metal) {
    block_grades_.push_back(tabulate<double>(cell_parts.cell_count(), [&](std::size_t cell) {
      double tonnes = 0;
      double grade_tonnes = 0;
      cell_parts.for_each(static_cast<Cell>(cell), [&](const Part& part) {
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

const RockTerms& Economics::terms_of(const Part& part) const {
  if (part.is_fill || rock_of_row_.empty()) return terms_.front();
  return terms_[terms_of_rock_[static_cast<std::size_t>(rock_of_row_[part.row])]];
}

double Economics::mining_cost(const Part& part, const RockTerms& terms) const {
  const double base = part.is_fill && fill_cost_ ? *fill_cost_ : terms.mining_cost.of(part.row);
  if (!depth_from_) return base;
  const double depth = std::max(*depth_from_ - centroid_elevation(grid_, part.cell), 0.0);
  return base + cost_per_depth_.of(part.is_fill ? Part::no_row : part.row) * depth;
}

double Economics::feed_share(const Part& part) const {
  return kept(part) * (1 + dilution_.of(part.row));
}

double Economics::blended_grade(const Part& part, std::size_t metal) const {
  return block_grades_.empty() ? grade(part, metal) : block_grades_[metal][part.cell];
}

bool Economics::may_be_ore(const Part& part) const {
  return !part.is_fill && (class_of_row_.empty() ||
                           is_waste_class_[static_cast<std::size_t>(class_of_row_[part.row])] == 0);
}

bool Economics::is_admitted(const Part& part, const ProcessTerms& terms) const {
  // A mean of grades that all equal the cut-off may round to just under it.
  constexpr double leeway = 1 - 1e-12;
  const auto is_reached = [&](const std::pair<std::size_t, double>& cut_off) {
    return blended_grade(part, cut_off.first) >= cut_off.second * leeway;
  };
  return may_be_ore(part) &&
         (terms.cut_offs.empty() || std::ranges::any_of(terms.cut_offs, is_reached));
}

double Economics::recovery(const Part& part, const ProcessTerms& terms, std::size_t metal) const {
  const Recovery& rule = terms.recoveries[metal];
  const double share =
      rule.curve.empty() ? rule.figure.of(part.row)
                         : rule.on_curve(blended_grade(part, metal) / (1 + dilution_.of(part.row)));
  return std::min(share * recovery_scale_, 1.0);
}

RevenueAndCost Economics::money(const Part& part, std::size_t destination) const {
  const RockTerms& rock = terms_of(part);
  const double mining = mining_cost(part, rock);
  const double rehabilitation = rock.rehabilitation.of(part.is_fill ? Part::no_row : part.row);
  if (destination == 0) return {0, part.tonnes * (mining + rehabilitation)};

  const ProcessTerms& terms = rock.processes[destination - 1];
  double sales = 0;
  if (is_admitted(part, terms)) {
    const double share = std::max(kept(part), 0.0);
    for (std::size_t metal = 0; metal < metal_count(); ++metal) {
      sales += grade(part, metal) *
               (share * recovery(part, terms, metal) * net_prices_[metal].of(part.row));
    }
  }
  const double treating = feed_share(part) * terms.cost.of(part.row);
  return {part.tonnes * sales,
          part.tonnes * (mining + treating + ore_loss_.of(part.row) * rehabilitation)};
}

bool Economics::is_ore(const Part& part, std::size_t destination) const {
  const ProcessTerms& terms = terms_of(part).processes[destination - 1];
  if (!is_admitted(part, terms)) return false;
  for (std::size_t metal = 0; metal < metal_count(); ++metal) {
    if (recovery(part, terms, metal) > 0) return true;
  }
  return false;
}

Feed Economics::no_feed() const {
  Feed feed = Appraisal::no_feed();
  feed.recovered.resize(metal_per_grade_.size());
  return feed;
}

void Economics::add_feed(const Part& part, std::size_t destination, Feed& feed) const {
  const ProcessTerms& terms = terms_of(part).processes[destination - 1];
  const double tonnes = part.tonnes * feed_share(part);
  feed.tonnes += tonnes;
  feed.processing_cost += tonnes * terms.cost.of(part.row);
  const bool recovers = !metal_per_grade_.empty() && is_admitted(part, terms);
  for (std::size_t metal = 0; metal < metal_count(); ++metal) {
    const double grade_tonnes = part.tonnes * kept(part) * ore_grade(part, metal);
    feed.grade_tonnes[metal] += grade_tonnes;
    if (!recovers) continue;
    feed.recovered[metal] += grade_tonnes * metal_per_grade_[metal] * recovery(part, terms, metal);
  }
}

}  // namespace pitcut::study
