#include <algorithm>
#include <cmath>
#include <pitcut/block_values.hpp>

#include "model/checks.hpp"
#include "support/parallel.hpp"
#include "support/reject.hpp"
#include "support/zeroed_array.hpp"

namespace pitcut {
namespace {

double worth_at(const Destination& to, std::size_t parcel, double factor) {
  return RevenueAndCost{to.is_dump() ? 0 : to.revenue[parcel], to.cost[parcel]}.at(factor);
}

double best_worth_of(const std::vector<Destination>& destinations, std::size_t parcel,
                     double factor) {
  double best = worth_at(destinations.front(), parcel, factor);
  for (std::size_t other = 1; other < destinations.size(); ++other) {
    best = std::max(best, worth_at(destinations[other], parcel, factor));
  }
  return best;
}

}  // namespace

BlockValues BlockValues::from_values(SharedArray<double> values) {
  model::require_finite(values, "value");
  BlockValues result;
  result.cells_ = values.size();
  result.values_ = std::move(values);
  return result;
}

BlockValues BlockValues::from_revenue_and_cost(SharedArray<double> revenue,
                                               SharedArray<double> cost) {
  model::require_length(revenue.size(), cost.size(), "revenues");
  return from_destinations({{"plant", std::move(revenue), std::move(cost)}});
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
    if (destination.is_dump()) continue;
    model::require_length(destination.revenue.size(), cells, "revenues");
    model::require_finite_and_not_negative(destination.revenue, "revenue");
  }
  BlockValues result;
  result.cells_ = cells;
  result.has_dump_ = std::ranges::any_of(destinations, &Destination::is_dump);
  result.destinations_ = std::move(destinations);
  return result;
}

BlockValues BlockValues::from_parcels(SharedArray<std::size_t> first_parcel,
                                      std::vector<Destination> destinations) {
  BlockValues result = from_destinations(std::move(destinations));
  if (result.size() == 0 || first_parcel.size() < 2 || first_parcel[0] != 0 ||
      first_parcel[first_parcel.size() - 1] != result.size() ||
      !std::is_sorted(first_parcel.begin(), first_parcel.end())) {
    reject("the cells' first parcels must rise from 0 to the number of parcels, {}, of 1 or more",
           result.size());
  }
  result.cells_ = first_parcel.size() - 1;
  result.first_parcel_ = std::move(first_parcel);
  return result;
}

BlockValues BlockValues::with_rock(std::shared_ptr<const economics::Rock> rock) const {
  BlockValues result = *this;
  result.rock_ = std::move(rock);
  return result;
}

double BlockValues::best_worth(Cell cell, double factor) const {
  if (!has_parcels()) return best_worth_of(destinations_, cell, factor);
  // No term falls as the factor rises, and rounding is monotone, so neither does their sum.
  double sum = 0;
  for (std::size_t parcel = first_parcel_[cell]; parcel < first_parcel_[cell + 1]; ++parcel) {
    sum += best_worth_of(destinations_, parcel, factor);
  }
  return sum;
}

RevenueAndCost BlockValues::revenue_and_cost(Cell cell, double factor) const {
  RevenueAndCost sum;
  for (std::size_t parcel = first_parcel(cell); parcel < first_parcel(cell + 1); ++parcel) {
    sum += money(parcel, best_destination(parcel, factor));
  }
  return sum;
}

bool BlockValues::is_ore(Cell cell, double factor) const {
  for (std::size_t parcel = first_parcel(cell); parcel < first_parcel(cell + 1); ++parcel) {
    if (is_fed(parcel, best_destination(parcel, factor))) return true;
  }
  return false;
}

std::size_t BlockValues::best_destination(std::size_t parcel, double factor) const {
  const auto worth = [&](const Destination& to) { return worth_at(to, parcel, factor); };
  return std::ranges::max_element(destinations_, {}, worth) - destinations_.begin();
}

bool BlockValues::is_fed(std::size_t parcel, std::size_t destination) const {
  return has_dump_ ? !destinations_[destination].is_dump() : money(parcel, destination).revenue > 0;
}

}  // namespace pitcut
