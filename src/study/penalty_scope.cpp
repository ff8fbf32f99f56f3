#include <pitcut/width_audit.hpp>

#include "study/labels.hpp"
#include "study/mine_parts.hpp"
#include "support/runtime.hpp"

namespace pitcut::study {
namespace {

SharedArray<double> by_zone(const PenaltySettings& settings, const Parts& parts,
                            const Context& context) {
  const auto& column = parts.source().column(settings.zone_column, formats::Role::label,
                                             "penalty-scope.zone-column");
  const auto entries =
      entries_by_label(column, settings.zones, "penalty-scope.zones", parts, context);
  return parts.mean(tabulate<double>(parts.count(),
                                     [&](std::size_t part) {
                                       const double* entry =
                                           entries[static_cast<std::size_t>(column.numbers[part])];
                                       return entry == nullptr ? 0 : *entry;
                                     }),
                    0);
}

/// 1 for the blocks that are too narrow in any plain pit. They are found once, over all factors,
/// so that the arcs do not depend on the factor and the pits stay nested.
SharedArray<double> where_narrow(double width, const Mine& plain, const SolveOptions& options,
                                 const Context& context) {
  const NestedPits pits = solve(plain, {.factors = options.factors, .ties = options.ties}, context);
  ZeroedArray<double> narrow(pits.pit_of_cell.size());
  std::size_t count = 0;
  for (std::size_t at = 0; at < pits.pits.size(); ++at) {
    if (at > 0 && pits.pits[at].blocks == pits.pits[at - 1].blocks) continue;
    const auto pit = static_cast<PitNumber>(at + 1);
    for (const Cell cell :
         audit_width(plain.blocks, pits.pit_of_cell, pit, width, context).narrow_cells) {
      count += static_cast<int>(narrow[cell] == 0);
      narrow[cell] = 1;
    }
  }
  log_note(context, fmt::format("the penalty applies to the {} blocks where a plain pit is "
                                "narrower than {}",
                                count, width));
  return std::move(narrow).share();
}

}  // namespace

std::optional<WeakWindow> weak_window(const Study& study, const Parts& parts, const Mine& plain,
                                      const Context& context) {
  const PenaltySettings& settings = study.penalty;
  if (!settings.radius) return std::nullopt;
  WeakWindow window{*settings.radius, *settings.penalty, settings.window, settings.basis};
  const auto multiply_by = [&](const SharedArray<double>& factor) {
    window.multiplier =
        window.multiplier.empty() ? factor : tabulate<double>(factor.size(), [&](std::size_t cell) {
          return window.multiplier[cell] * factor[cell];
        });
  };
  const Grid& grid = parts.grid();
  if (settings.below) {
    multiply_by(tabulate<double>(grid.cell_count(), [&](std::size_t cell) {
      return grid.centroid(static_cast<Cell>(cell)).z < *settings.below ? 1 : 0;
    }));
  }
  if (!settings.column.empty()) {
    multiply_by(
        parts.mean(parts.source()
                       .column(settings.column, formats::Role::not_negative, "--penalty-column")
                       .numbers,
                   1));
  }
  if (!settings.zone_column.empty()) multiply_by(by_zone(settings, parts, context));
  if (settings.narrower_than) {
    multiply_by(where_narrow(*settings.narrower_than, plain, study.solve, context));
  }
  return window;
}

}  // namespace pitcut::study
