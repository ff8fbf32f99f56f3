
#include <algorithm>
#include <cmath>
#include <pitcut/block_values.hpp>

#include "model/checks.hpp"
#include "support/parallel.hpp"
#include "support/reject.hpp"
#include "support/zeroed_array.hpp"

namespace pitcut {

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

double BlockValues::best_worth(Cell cell, double factor) const {
  double best = worth(destinations_.front(), cell, factor);
  for (std::size_t other = 1; other < destinations_.size(); ++other) {
    best = std::max(best, worth(destinations_[other], cell, factor));
  }
  return best;
}

std::size_t BlockValues::best_destination(Cell cell, double factor) const {
  const auto best = std::max_element(destinations_.begin(), destinations_.end(),
                                     [&](const auto& a, const auto& b) {
                                       return worth(a, cell, factor) < worth(b, cell, factor);
                                     });
  return best - destinations_.begin();
}

bool BlockValues::is_ore(Cell cell, double factor) const {
  if (destinations_.size() < 2) return at(cell, factor) > 0;
  const SharedArray<double>& revenue = destinations_[best_destination(cell, factor)].revenue;
  return !revenue.empty() && revenue[cell] > 0;
}

}  // namespace pitcut
