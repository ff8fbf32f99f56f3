#include "study/edges.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "model/ground_levels.hpp"
#include "model/nearest_column.hpp"
#include "study/economics_rules.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::study {
namespace {

/// By column: whether the model has a row there, or fill.
std::vector<bool> columns_in_model(const ModelSource& source, const std::vector<int>& rock) {
  std::vector<bool> is_in(rock.size(), true);
  for (std::size_t column = 0; column < rock.size(); ++column) {
    if (rock[column] > 0) continue;
    std::size_t cell = column;
    while (cell < source.absent.size() && source.absent[cell] != 0) cell += rock.size();
    is_in[column] = cell < source.absent.size();
  }
  return is_in;
}

/// By column: the number of benches below the ground, and one more if that is above the model.
/// Without a topography, a column with no row lies beyond the model's edge. Unless the edge is
/// open, such a column has the ground of the nearest one with rows.
std::vector<int> benches_below_ground(const ModelSource& source, const std::vector<int>& rock,
                                      Edge edge) {
  const Grid& grid = source.grid;
  std::vector<int> levels = rock;
  for (std::size_t column = 0; column < source.ground.size(); ++column) {
    const double benches = (source.ground[column] - grid.corner().z) / grid.block_size().z;
    levels[column] = static_cast<int>(
        std::clamp<double>(std::round(benches), rock[column], grid.counts().k + 1));
  }
  if (!source.ground.empty() || source.absent.empty() || edge == Edge::open) return levels;
  const auto nearest = model::nearest_known(columns_in_model(source, rock), grid.counts().i);
  std::ranges::transform(nearest, levels.begin(), [&](std::size_t column) { return rock[column]; });
  return levels;
}

/// An export of ore alone has no solid base, and lacks the waste up to a ground that is unknown.
bool holds_ore_alone(const ModelSource& source, const BlockModel& blocks) {
  constexpr double most_waste = 0.25;
  if (!source.ground.empty() || source.absent.empty()) return false;
  const auto has_no_row = [&](Cell cell) {
    return source.absent[cell] != 0 || (!source.fill.empty() && source.fill[cell] == 1);
  };
  const Cell bench = source.absent.size() / source.grid.counts().k;
  Cell on_base = 0;
  while (on_base < bench && !has_no_row(on_base)) ++on_base;
  if (on_base == bench) return false;
  double ore = 0;
  double waste = 0;
  for (Cell cell = 0; cell < source.absent.size(); ++cell) {
    if (!has_no_row(cell)) ++(blocks.value(cell, 1) > 0 ? ore : waste);
  }
  return waste < most_waste * (ore + waste);
}

/// The first pit to reach some cells, and one of those that it reaches.
struct Contact {
  PitNumber pit = 0;
  Cell cell = 0;

  /// Looks in the box from `low` up to, but not including, `end`.
  void search(const Grid& grid, const PitSet& pits, Index3 low, Index3 end) {
    for (int k = low.k; k < end.k; ++k) {
      for (int j = low.j; j < end.j; ++j) {
        for (int i = low.i; i < end.i; ++i) {
          const Cell here = grid.cell({i, j, k});
          const PitNumber number = pits.pit_of_cell[here];
          if (number != 0 && (pit == 0 || number < pit)) *this = {number, here};
        }
      }
    }
  }
};

}  // namespace

Sides sides_of(const Study& study, const BlockModel& blocks) {
  const ValueSettings& values = study.values;
  std::optional<double> cost;  // grades have a waste dump, which knows each block's own
  if (!names_grades(values)) cost = values.fill_cost ? values.fill_cost : values.mining_cost;
  if (cost && !values.revenue.empty()) *cost *= values.scales.cost;
  const bool can_pad = !blocks.tonnes().empty() && (names_grades(values) || cost);
  return {study.limits.edge.value_or(can_pad ? Edge::pad : Edge::open), cost};
}

SharedArray<Void> voids_of(const LimitSettings& settings, const Parts& parts, const Mine& mine) {
  const BlockModel& blocks = mine.blocks;
  const ModelSource& source = parts.source();
  if (settings.voids == Voids::air || (blocks.air().empty() && source.ground.empty())) return {};
  const std::vector<int> rock = model::ground_levels(blocks);
  std::vector<int> ground = benches_below_ground(source, rock, mine.sides.edge);
  const bool is_ore_alone = holds_ore_alone(source, blocks);
  if (is_ore_alone) std::ranges::fill(ground, source.grid.counts().k);
  if (std::accumulate(ground.begin(), ground.end(), std::size_t{0}) == blocks.block_count()) {
    return {};
  }

  ZeroedArray<Void> voids(blocks.grid().cell_count());
  for (Cell cell = 0; cell < voids.size(); ++cell) {
    if (!blocks.is_air(cell)) continue;
    const auto level = static_cast<int>(cell / rock.size());
    const std::size_t column = cell % rock.size();
    if (source.absent.empty() || source.absent[cell] == 0) {
      if (level < rock[column]) voids[cell] = Void::weightless;
    } else if (level < ground[column]) {
      voids[cell] = is_ore_alone ? Void::over_ore : Void::absent;
    }
  }
  for (std::size_t column = 0; column < ground.size(); ++column) {
    if (ground[column] <= source.grid.counts().k) continue;
    voids[voids.size() - ground.size() + column] = Void::under_cover;
  }
  if (!settings.already_mined.empty()) {
    const SharedArray<double>& is_mined =
        source.column(settings.already_mined, formats::Role::flag, "limits.already-mined").numbers;
    for (std::size_t part = 0; part < is_mined.size(); ++part) {
      const Cell cell = source.has_sub_blocks() ? source.cell_of(part) : static_cast<Cell>(part);
      if (is_mined[part] != 0 && cell != formats::no_cell) voids[cell] = Void::none;
    }
  }
  return std::move(voids).share();
}

void report_edges(const Study& study, const LoadedStudy& loaded, const PitSet& pits,
                  const Context& context) {
  if (!context.logger || !loaded.has_positions) return;
  const Grid& grid = loaded.mine.blocks.grid();
  const Index3 end = grid.counts();
  const bool is_open_unasked = loaded.mine.sides.edge == Edge::open && !study.limits.edge &&
                               std::holds_alternative<SlopeCones>(loaded.mine.slopes);
  Contact side;
  Contact floor;
  if (is_open_unasked && end.i > 1) {
    side.search(grid, pits, {}, {1, end.j, end.k});
    side.search(grid, pits, {end.i - 1, 0, 0}, end);
  }
  if (is_open_unasked && end.j > 1) {
    side.search(grid, pits, {}, {end.i, 1, end.k});
    side.search(grid, pits, {0, end.j - 1, 0}, end);
  }
  if (end.k > 1) floor.search(grid, pits, {}, {end.i, end.j, 1});

  const auto warn = [&](Contact contact, const char* edge, const char* consequence) {
    if (contact.pit == 0) return;
    const Vec3 at = grid.centroid(contact.cell);
    log_warning(context,
                compose("from pit {} (factor {}) on, the pit touches the model's {}, as at "
                        "({:.10g}, {:.10g}, {:.10g}); {}",
                        contact.pit, pits.pits[contact.pit - 1].factor.text(), edge, at.x, at.y,
                        at.z, consequence));
  };
  warn(side, "side",
       "its edge is open, so the waste beyond it is not paid for. Give tonnes and --mining-cost to "
       "pay for it, or choose with --edge");
  warn(floor, "floor", "a deeper model might give a deeper pit");
}

}  // namespace pitcut::study
