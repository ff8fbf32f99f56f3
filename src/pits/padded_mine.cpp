#include "pits/padded_mine.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

#include "economics/padded_rock.hpp"
#include "model/strong_pattern.hpp"
#include "support/memory_budget.hpp"
#include "support/reject.hpp"

namespace pitcut::pits {
namespace {

constexpr Cell above_ground = ~Cell{0};

/// By cell: itself if it is rock, or else the nearest rock above it. So the waste beyond a side is
/// solid up to the ground, even where the side has a void.
std::vector<Cell> rock_at_or_above(const BlockModel& blocks) {
  std::vector<Cell> rock(blocks.grid().cell_count(), above_ground);
  const std::size_t bench = rock.size() / blocks.grid().counts().k;
  for (Cell cell = rock.size(); cell-- > 0;) {
    if (!blocks.is_air(cell)) {
      rock[cell] = cell;
    } else if (cell + bench < rock.size()) {
      rock[cell] = rock[cell + bench];
    }
  }
  return rock;
}

/// The cost of barren waste that is like the block `cell`.
double waste_cost(const Mine& mine, Cell cell) {
  const BlockModel& blocks = mine.blocks;
  if (mine.sides.edge == Edge::contain) return 0;  // it is never mined
  const BlockValues& values = blocks.values();
  const auto dump = std::ranges::find_if(values.destinations(), &Destination::is_dump);
  double cost = 0;
  if (mine.sides.mining_cost && !blocks.tonnes().empty()) {
    cost = *mine.sides.mining_cost * blocks.tonnes()[cell];
  } else if (dump != values.destinations().end()) {
    const double* parcels = dump->cost.data() + values.first_parcel(cell);
    cost = std::accumulate(parcels, parcels + values.parcel_count(cell), 0.0);
  } else {
    reject("`edge=pad` needs tonnes and a `mining_cost`, to price the waste beyond the sides");
  }
  if (cost < 0) reject("waste at the model's side pays to be mined, so `edge=pad` has no end");
  return cost;
}

/// Each cell of the margin becomes one parcel.
BlockValues padded_parcels(const BlockValues& values, const model::Padding& padding,
                           const std::vector<double>& margin_cost) {
  const SharedArray<std::size_t>& first = values.first_parcel();
  std::vector<std::size_t> padded_first{0};
  for (Cell cell = 0; cell < margin_cost.size(); ++cell) {
    const std::optional<Cell> own = padding.inner_cell(cell);
    padded_first.push_back(padded_first.back() + (own ? first[*own + 1] - first[*own] : 1));
  }
  const auto pad = [&](const SharedArray<double>& by_parcel, double share_of_cost) {
    std::vector<double> padded;
    for (Cell cell = 0; cell < margin_cost.size() && !by_parcel.empty(); ++cell) {
      if (const std::optional<Cell> own = padding.inner_cell(cell)) {
        padded.insert(padded.end(), by_parcel.begin() + first[*own],
                      by_parcel.begin() + first[*own + 1]);
      } else {
        padded.push_back(share_of_cost * margin_cost[cell]);
      }
    }
    return padded;
  };
  std::vector<Destination> destinations = values.destinations();
  for (Destination& to : destinations) to = {to.name, pad(to.revenue, 0), pad(to.cost, 1)};
  return BlockValues::from_parcels(std::move(padded_first), std::move(destinations));
}

/// `margin_cost` is by the outer grid, and 0 on the inner.
BlockValues padded_values(const BlockValues& values, const model::Padding& padding,
                          const std::vector<double>& margin_cost) {
  if (values.has_parcels()) return padded_parcels(values, padding, margin_cost);
  std::vector<Destination> destinations = values.destinations();
  if (destinations.empty()) {
    std::vector<double> worth(margin_cost.size());
    for (Cell cell = 0; cell < worth.size(); ++cell) {
      const std::optional<Cell> own = padding.inner_cell(cell);
      worth[cell] = own ? values.at(*own, 1) : 0 - margin_cost[cell];
    }
    return BlockValues::from_values(std::move(worth));
  }
  for (Destination& to : destinations) {
    std::vector<double> cost = padding.embed(to.cost);
    std::ranges::transform(cost, margin_cost, cost.begin(), std::plus());
    to = {to.name, padding.embed(to.revenue), std::move(cost)};
  }
  return BlockValues::from_destinations(std::move(destinations));
}

BlockModel padded_blocks(const Mine& mine, const model::Padding& padding) {
  const BlockModel& blocks = mine.blocks;
  const std::vector<Cell> nearest_rock = padding.extend(rock_at_or_above(blocks));
  std::vector<double> tonnes = padding.embed(blocks.tonnes());
  std::vector<double> cost(nearest_rock.size());
  std::vector<std::uint8_t> absent(nearest_rock.size());
  for (Cell cell = 0; cell < nearest_rock.size(); ++cell) {
    const std::optional<Cell> own = padding.inner_cell(cell);
    absent[cell] = (own ? blocks.is_air(*own) : nearest_rock[cell] == above_ground) ? 1 : 0;
    if (own || absent[cell] != 0) continue;
    cost[cell] = waste_cost(mine, nearest_rock[cell]);
    if (!tonnes.empty()) tonnes[cell] = blocks.tonnes()[nearest_rock[cell]];
  }
  return economics::with_rock_of(blocks, padding,
                                 {padding.outer(), padded_values(blocks.values(), padding, cost),
                                  std::move(tonnes), std::move(absent)});
}

bool is_closed(const ClosedColumns& closed, Index3 at) {
  if (closed.is_closed.empty()) return false;
  const int rows = static_cast<int>(closed.is_closed.size()) / closed.width;
  return closed.is_closed[std::clamp(at.j - closed.first.j, 0, rows - 1) * closed.width +
                          std::clamp(at.i - closed.first.i, 0, closed.width - 1)] != 0;
}

}  // namespace

std::vector<Limit> with_margin_barred(std::vector<Limit> limits, const BlockModel& blocks,
                                      const Sides& sides, const model::Padding& padding) {
  if (sides.edge != Edge::contain && sides.closed.is_closed.empty()) return limits;
  limits.resize(blocks.grid().cell_count());
  for (Cell cell = 0; cell < limits.size(); ++cell) {
    if (blocks.is_air(cell) || padding.inner_cell(cell)) continue;
    if (sides.edge == Edge::contain || is_closed(sides.closed, blocks.grid().index(cell))) {
      limits[cell] = Limit::must_leave;
    }
  }
  return limits;
}

Mine padded(const Mine& mine, Margin margin) {
  if (margin.empty()) return mine;
  const BlockModel& blocks = mine.blocks;
  const model::Padding padding(blocks.grid(), margin);
  constexpr double least_bytes_to_solve = 80;
  require_memory(least_bytes_to_solve * static_cast<double>(padding.outer().cell_count()),
                 "the waste beyond the model's sides", "give `edge=open` to leave it unpaid");

  Mine wider = mine;
  wider.blocks = padded_blocks(mine, padding);
  auto& cones = std::get<SlopeCones>(wider.slopes);
  cones.benches = model::pattern_benches(blocks.grid(), cones);
  cones.zone_of_cell = padding.extend(cones.zone_of_cell);
  if (std::optional<WeakWindow>& window = wider.window) {
    window->multiplier = padding.extend(window->multiplier);
    // The mean stays that of the model's own blocks, however wide the margin.
    if (window->basis == PenaltyBasis::mean && blocks.block_count() > 0) {
      window->penalty *= blocks.total_tonnes() / static_cast<double>(blocks.block_count());
      window->basis = PenaltyBasis::arc;
    }
  }
  std::vector<WeakArc> weak_arcs;
  for (const WeakArc& arc : mine.weak_arcs) {
    weak_arcs.push_back({padding.outer_cell(arc.from), padding.outer_cell(arc.to), arc.cost});
  }
  wider.weak_arcs = std::move(weak_arcs);
  wider.sides.closed.first = mine.sides.closed.first + margin.before;
  wider.limits = with_margin_barred(padding.embed(mine.limits), wider.blocks, wider.sides, padding);
  wider.voids = padding.embed(mine.voids);
  return wider;
}

}  // namespace pitcut::pits
