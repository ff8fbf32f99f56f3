#include "study/part_valuer.hpp"

#include <algorithm>
#include <utility>

#include "support/runtime.hpp"

namespace pitcut::study {
namespace {

/// A dump that costs more than a process must not send barren rock there. At equal cost the dump
/// wins, because it comes first.
RevenueAndCost barred_if_barren(RevenueAndCost money, double dump_cost) {
  if (money.revenue == 0) money.cost = std::max(money.cost, dump_cost);
  return money;
}

/// The arrays of each destination, by lot: a cell or a parcel.
class LotTable {
 public:
  LotTable(const PartValuer& valuer, std::size_t lots) : valuer_(valuer) {
    for (std::size_t to = 0; to < valuer.destinations().size(); ++to) {
      revenues_.emplace_back(to < valuer.first_process() ? 0 : lots);
      costs_.emplace_back(lots);
    }
  }

  /// Calls `fill_in(cell, sums)` for each cell, in parallel. `sums` is a zero for each destination.
  template <class FillIn>
  void for_each_cell(std::size_t cells, const Context& context, const FillIn& fill_in) {
    constexpr std::size_t grain = 1 << 14;
    parallel_for(tbb::blocked_range<std::size_t>(0, cells, grain), [&](const auto& range) {
      throw_if_stopped(context);
      std::vector<RevenueAndCost> sums(costs_.size());
      for (Cell cell = range.begin(); cell < range.end(); ++cell) fill_in(cell, std::span(sums));
    });
  }

  /// Leaves zeros in `sums`.
  void take(std::size_t lot, std::span<RevenueAndCost> sums) {
    const bool has_dump = valuer_.first_process() > 0;
    const double dump_cost = sums[0].cost;
    if (has_dump) costs_[0][lot] = std::exchange(sums[0], {}).cost;
    for (std::size_t to = valuer_.first_process(); to < sums.size(); ++to) {
      const RevenueAndCost money = has_dump ? barred_if_barren(sums[to], dump_cost) : sums[to];
      revenues_[to][lot] = money.revenue;
      costs_[to][lot] = money.cost;
      sums[to] = {};
    }
  }

  [[nodiscard]] std::vector<Destination> destinations() && {
    std::vector<Destination> destinations;
    destinations.reserve(costs_.size());
    for (std::size_t to = 0; to < costs_.size(); ++to) {
      destinations.push_back({valuer_.destinations()[to], std::move(revenues_[to]).share(),
                              std::move(costs_[to]).share()});
    }
    return destinations;
  }

 private:
  const PartValuer& valuer_;
  std::vector<ZeroedArray<double>> revenues_;
  std::vector<ZeroedArray<double>> costs_;
};

}  // namespace

void PartValuer::add_money(const RockPart& part, std::span<RevenueAndCost> sums) const {
  for (std::size_t to = 0; to < sums.size(); ++to) sums[to] += money(part, to);
}

RevenueAndCost PartValuer::money_alone(const RockPart& part, std::size_t destination) const {
  const RevenueAndCost own = money(part, destination);
  return has_dump_ && own.revenue == 0 ? barred_if_barren(own, money(part, 0).cost) : own;
}

std::size_t PartValuer::best_destination(const RockPart& part, double factor) const {
  std::size_t best = 0;
  double best_worth = money(part, 0).at(factor);
  for (std::size_t other = 1; other < destinations_.size(); ++other) {
    const double worth = money_alone(part, other).at(factor);
    if (worth <= best_worth) continue;
    best = other;
    best_worth = worth;
  }
  return best;
}

Feed PartValuer::no_feed() const { return {.grade_tonnes = std::vector<double>(metal_count())}; }

void PartValuer::add_feed(const RockPart& part, std::size_t /*destination*/, Feed& feed) const {
  feed.tonnes += part.tonnes;
  for (std::size_t metal = 0; metal < metal_count(); ++metal) {
    feed.grade_tonnes[metal] += part.tonnes * ore_grade(part, metal);
  }
}

BlockValues value_whole_blocks(const PartValuer& valuer, const CellParts& parts,
                               const Context& context) {
  LotTable table(valuer, parts.cell_count());
  table.for_each_cell(parts.cell_count(), context, [&](Cell cell, std::span<RevenueAndCost> sums) {
    parts.for_each(cell, [&](const RockPart& part) { valuer.add_money(part, sums); });
    table.take(cell, sums);
  });
  return BlockValues::from_destinations(std::move(table).destinations());
}

BlockValues value_parcels(const PartValuer& valuer, const CellParts& parts,
                          const Context& context) {
  const std::size_t cells = parts.cell_count();
  ZeroedArray<std::size_t> first(cells + 1);
  for (Cell cell = 0; cell < cells; ++cell) {
    first[cell + 1] = first[cell];
    parts.for_each(cell, [&](const RockPart&) { ++first[cell + 1]; });
  }
  if (first[cells] == 0) return value_whole_blocks(valuer, parts, context);
  LotTable table(valuer, first[cells]);
  table.for_each_cell(cells, context, [&](Cell cell, std::span<RevenueAndCost> sums) {
    std::size_t parcel = first[cell];
    parts.for_each(cell, [&](const RockPart& part) {
      valuer.add_money(part, sums);
      table.take(parcel++, sums);
    });
  });
  return BlockValues::from_parcels(std::move(first).share(), std::move(table).destinations());
}

}  // namespace pitcut::study
