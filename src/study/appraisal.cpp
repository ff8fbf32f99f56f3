#include "study/appraisal.hpp"

#include <algorithm>

#include "support/runtime.hpp"

namespace pitcut::study {
namespace {

/// A dump that costs more than a process must not send barren rock there. At equal cost the dump
/// wins, because it comes first.
RevenueAndCost barred_if_barren(RevenueAndCost money, double dump_cost) {
  if (money.revenue == 0) money.cost = std::max(money.cost, dump_cost);
  return money;
}

/// `fill_in(cell, destination, set)` calls `set(lot, money)` for each of the cell's lots.
template <class FillIn>
std::vector<Destination> tabulate_lots(const Appraisal& appraisal, std::size_t cells,
                                       std::size_t lots, const Context& context,
                                       const FillIn& fill_in) {
  constexpr std::size_t grain = 1 << 14;
  std::vector<Destination> destinations;
  for (const std::string& name : appraisal.destinations()) {
    throw_if_stopped(context);
    const std::size_t destination = destinations.size();
    const bool is_dump = destination < appraisal.first_process();
    const bool has_rival_dump = !is_dump && appraisal.first_process() > 0;
    ZeroedArray<double> revenue(is_dump ? 0 : lots);
    ZeroedArray<double> cost(lots);
    const auto set = [&](std::size_t lot, RevenueAndCost money) {
      if (has_rival_dump) money = barred_if_barren(money, destinations.front().cost[lot]);
      if (!is_dump) revenue[lot] = money.revenue;
      cost[lot] = money.cost;
    };
    parallel_for(tbb::blocked_range<std::size_t>(0, cells, grain), [&](const auto& range) {
      for (Cell cell = range.begin(); cell < range.end(); ++cell) fill_in(cell, destination, set);
    });
    destinations.push_back({name, std::move(revenue).share(), std::move(cost).share()});
  }
  return destinations;
}

}  // namespace

RevenueAndCost Appraisal::money_alone(const Part& part, std::size_t destination) const {
  const RevenueAndCost own = money(part, destination);
  return has_dump_ && own.revenue == 0 ? barred_if_barren(own, money(part, 0).cost) : own;
}

std::size_t Appraisal::best_destination(const Part& part, double factor) const {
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

Feed Appraisal::no_feed() const { return {.grade_tonnes = std::vector<double>(metal_count())}; }

void Appraisal::add_feed(const Part& part, std::size_t /*destination*/, Feed& feed) const {
  feed.tonnes += part.tonnes;
  for (std::size_t metal = 0; metal < metal_count(); ++metal) {
    feed.grade_tonnes[metal] += part.tonnes * ore_grade(part, metal);
  }
}

BlockValues value_whole_blocks(const Appraisal& appraisal, const CellParts& parts,
                               const Context& context) {
  const auto add_up = [&](Cell cell, std::size_t destination, const auto& set) {
    RevenueAndCost sum;
    parts.for_each(cell, [&](const Part& part) { sum += appraisal.money(part, destination); });
    set(cell, sum);
  };
  return BlockValues::from_destinations(
      tabulate_lots(appraisal, parts.cell_count(), parts.cell_count(), context, add_up));
}

BlockValues value_parcels(const Appraisal& appraisal, const CellParts& parts,
                          const Context& context) {
  const std::size_t cells = parts.cell_count();
  ZeroedArray<std::size_t> first(cells + 1);
  for (Cell cell = 0; cell < cells; ++cell) {
    first[cell + 1] = first[cell];
    parts.for_each(cell, [&](const Part&) { ++first[cell + 1]; });
  }
  if (first[cells] == 0) return value_whole_blocks(appraisal, parts, context);
  const auto set_each = [&](Cell cell, std::size_t destination, const auto& set) {
    std::size_t parcel = first[cell];
    parts.for_each(cell,
                   [&](const Part& part) { set(parcel++, appraisal.money(part, destination)); });
  };
  auto destinations = tabulate_lots(appraisal, cells, first[cells], context, set_each);
  return BlockValues::from_parcels(std::move(first).share(), std::move(destinations));
}

}  // namespace pitcut::study
