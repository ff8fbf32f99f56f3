#include <algorithm>
#include <cmath>
#include <numeric>
#include <pitcut/block_values.hpp>

#include "model/checks.hpp"
#include "support/parallel.hpp"
#include "support/reject.hpp"
#include "support/zeroed_array.hpp"

namespace pitcut {
namespace {

// A `lot` is what goes to one destination whole: a cell, or a parcel.

RevenueAndCost money_of(const Destination& destination, std::size_t lot) {
  return {destination.revenue.empty() ? 0 : destination.revenue[lot], destination.cost[lot]};
}

double best_worth_of(const std::vector<Destination>& destinations, std::size_t lot, double factor) {
  double best = money_of(destinations.front(), lot).at(factor);
  for (std::size_t other = 1; other < destinations.size(); ++other) {
    best = std::max(best, money_of(destinations[other], lot).at(factor));
  }
  return best;
}

auto best_of(const std::vector<Destination>& destinations, std::size_t lot, double factor) {
  return std::max_element(destinations.begin(), destinations.end(),
                          [&](const Destination& a, const Destination& b) {
                            return money_of(a, lot).at(factor) < money_of(b, lot).at(factor);
                          });
}

SharedArray<double> sum_parcels(const SharedArray<double>& by_parcel,
                                const SharedArray<std::size_t>& first_parcel) {
  if (by_parcel.empty()) return {};
  ZeroedArray<double> by_cell(first_parcel.size() - 1);
  for (std::size_t cell = 0; cell < by_cell.size(); ++cell) {
    by_cell[cell] = std::accumulate(by_parcel.begin() + first_parcel[cell],
                                    by_parcel.begin() + first_parcel[cell + 1], 0.0);
  }
  return std::move(by_cell).share();
}

}  // namespace

BlockValues BlockValues::from_values(SharedArray<double> values) {
  model::require_finite(values, "value");
  BlockValues result;
  result.values_ = std::move(values);
  return result;
}

BlockValues BlockValues::from_revenue_and_cost(SharedArray<double> revenue,
                                               SharedArray<double> cost) {
  model::require_length(revenue.size(), cost.size(), "revenues");
  return from_destinations({{"mined", std::move(revenue), std::move(cost)}});
}

BlockValues BlockValues::from_grades(const SharedArray<double>& tonnes,
                                     const SharedArray<double>& grades, double price,
                                     double processing_cost, double mining_cost) {
  model::require_length(tonnes.size(), grades.size(), "tonnages");
  model::require_finite_and_not_negative(tonnes, "tonnage");
  model::require_finite_and_not_negative(grades, "grade");
  for (const auto& [amount, what] : {std::pair(price, "price"),
                                     {processing_cost, "processing cost"},
                                     {mining_cost, "mining cost"}}) {
    if (amount < 0) reject("the {} cannot be negative, and {} is", what, amount);
    if (!std::isfinite(amount)) reject("the {} must be a finite number, not {}", what, amount);
  }
  ZeroedArray<double> revenue(grades.size());
  ZeroedArray<double> plant_cost(grades.size());
  ZeroedArray<double> waste_cost(grades.size());
  constexpr std::size_t grain = 1 << 16;
  parallel_for(tbb::blocked_range<std::size_t>(0, grades.size(), grain), [&](auto cells) {
    for (std::size_t cell = cells.begin(); cell < cells.end(); ++cell) {
      revenue[cell] = tonnes[cell] * price * grades[cell];
      plant_cost[cell] = tonnes[cell] * (processing_cost + mining_cost);
      waste_cost[cell] = tonnes[cell] * mining_cost;
    }
  });
  return from_destinations({{"waste", {}, std::move(waste_cost).share()},
                            {"plant", std::move(revenue).share(), std::move(plant_cost).share()}});
}

BlockValues BlockValues::from_destinations(std::vector<Destination> destinations) {
  if (destinations.empty()) reject("blocks need at least one destination");
  const std::size_t cells = destinations.front().cost.size();
  for (const Destination& destination : destinations) {
    model::require_length(destination.cost.size(), cells, "costs");
    model::require_finite(destination.cost, "cost");
    if (destination.revenue.empty()) continue;
    model::require_length(destination.revenue.size(), cells, "revenues");
    model::require_finite_and_not_negative(destination.revenue, "revenue");
  }
  BlockValues result;
  result.destinations_ = std::move(destinations);
  return result;
}

BlockValues BlockValues::from_parcels(SharedArray<std::size_t> first_parcel,
                                      std::vector<Destination> destinations) {
  BlockValues by_parcel = from_destinations(std::move(destinations));
  if (by_parcel.size() == 0 || first_parcel.size() < 2 || first_parcel[0] != 0 ||
      first_parcel[first_parcel.size() - 1] != by_parcel.size() ||
      !std::is_sorted(first_parcel.begin(), first_parcel.end())) {
    reject("the cells' first parcels must rise from 0 to the number of parcels, {}, of 1 or more",
           by_parcel.size());
  }
  std::vector<Destination> whole;
  for (const Destination& destination : by_parcel.destinations_) {
    whole.push_back({destination.name, sum_parcels(destination.revenue, first_parcel),
                     sum_parcels(destination.cost, first_parcel)});
  }
  BlockValues result = from_destinations(std::move(whole));
  result.first_parcel_ = std::move(first_parcel);
  result.parcel_destinations_ = std::move(by_parcel.destinations_);
  return result;
}

double BlockValues::best_worth(Cell cell, double factor) const {
  if (!has_parcels()) return best_worth_of(destinations_, cell, factor);
  // No term falls as the factor rises, and rounding is monotone, so neither does their sum.
  double sum = 0;
  for (std::size_t parcel = first_parcel_[cell]; parcel < first_parcel_[cell + 1]; ++parcel) {
    sum += best_worth_of(parcel_destinations_, parcel, factor);
  }
  return sum;
}

RevenueAndCost BlockValues::revenue_and_cost(Cell cell, double factor) const {
  if (destinations_.empty()) return {std::max(0.0, values_[cell]), std::max(0.0, -values_[cell])};
  if (!has_parcels()) return money_of(*best_of(destinations_, cell, factor), cell);
  RevenueAndCost sum;
  for (std::size_t parcel = first_parcel_[cell]; parcel < first_parcel_[cell + 1]; ++parcel) {
    sum += money_of(*best_of(parcel_destinations_, parcel, factor), parcel);
  }
  return sum;
}

std::size_t BlockValues::best_destination(Cell cell, double factor) const {
  return best_of(destinations_, cell, factor) - destinations_.begin();
}

bool BlockValues::is_ore(Cell cell, double factor) const {
  if (destinations_.size() < 2) return at(cell, factor) > 0;
  return revenue_and_cost(cell, factor).revenue > 0;
}

bool BlockValues::is_copy_of(const BlockValues& other) const {
  return values_.data() == other.values_.data() &&
         first_parcel_.data() == other.first_parcel_.data() &&
         std::ranges::equal(
             destinations_, other.destinations_, [](const Destination& a, const Destination& b) {
               return a.revenue.data() == b.revenue.data() && a.cost.data() == b.cost.data();
             });
}

}  // namespace pitcut
