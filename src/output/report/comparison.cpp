#include "output/report/comparison.hpp"

#include <algorithm>
#include <vector>

#include "audit/bench_space.hpp"
#include "output/report/shares.hpp"

namespace pitcut::results {
namespace {

std::vector<Quantities> totals_by_pit(const LoadedStudy& loaded, const PitSet& set,
                                      const Context& context) {
  std::vector<Quantities> totals(set.pits.size(), ledger_of(loaded)->nothing());
  for (const Share& share : shares_of(loaded, set.pit_of_cell, {}, context)) {
    totals[share.pit - 1] += share.sums;
  }
  for (std::size_t pit = 1; pit < totals.size(); ++pit) totals[pit] += totals[pit - 1];
  return totals;
}

/// `widths` is empty for a model without positions.
Json compared_pits(const PitSet& set, std::span<const Quantities> totals,
                   std::span<const WidthFigures> widths) {
  Json pits = Json::array();
  for (std::size_t index = 0; index < set.pits.size(); ++index) {
    Json& pit = pits.emplace_back(pit_json(set.pits[index]));
    if (set.pits[index].tonnes) {
      pit["ore_tonnes"] = totals[index].ore_tonnes;
      pit["waste_tonnes"] = totals[index].waste_tonnes;
    }
    if (!widths.empty()) pit.update(width_json(widths[index], true));
  }
  return pits;
}

}  // namespace

const PitSet* baseline_of(const NestedPits& nested) {
  if (nested.plain) return &*nested.plain;
  return nested.without_width ? &*nested.without_width : nullptr;
}

std::optional<double> marked_width(const LoadedStudy& loaded, const Results& results) {
  if (results.widths && results.widths->width) return results.widths->width;
  if (!loaded.has_positions || baseline_of(results.nested) == nullptr) return std::nullopt;
  const Mine& mine = loaded.mine;
  const Grid& grid = mine.blocks.grid();
  const double two_blocks = 2 * std::max(grid.block_size().x, grid.block_size().y);
  return std::min(std::max(two_blocks, mine.window ? mine.window->radius : 0),
                  audit::all_squares(grid).back().width);
}

Json comparison_json(const LoadedStudy& loaded, const Results& results, const Context& context) {
  const NestedPits& nested = results.nested;
  const PitSet* baseline = baseline_of(nested);
  if (baseline == nullptr) return {};

  const std::optional<double> width = marked_width(loaded, results);
  const Widths known = results.widths && results.widths->width ? *results.widths : Widths();
  const auto widths_of = [&](const PitSet& set, const std::vector<WidthFigures>& audited) {
    if (!width || !audited.empty()) return audited;
    return audit_widths(loaded.mine.blocks, set.pit_of_cell, set.pits.size(), width, context);
  };
  std::vector<Quantities> totals;
  for (const PitFigures& figures : results.plan->pits) totals.push_back(figures.total);
  return {{"isPlain", nested.plain || nested.weak_arcs == 0},
          {"width", or_null(width)},
          {"ours", compared_pits(nested, totals, widths_of(nested, known.pits))},
          {"baseline", compared_pits(*baseline, totals_by_pit(loaded, *baseline, context),
                                     widths_of(*baseline, known.plain))}};
}

}  // namespace pitcut::results
