#include "schedule/blocks/charges.hpp"

#include <cmath>
#include <utility>

namespace pitcut::schedule {

Charges::Charges(const Horizon& horizon, ByLimit prices)
    : horizon_(horizon),
      resources_(horizon.resources),
      prices_(std::move(prices)),
      rows_(prices_.size() + resources_) {}

void Charges::set_use(const ByLimit& use) {
  for (std::size_t limit = 0; limit < prices_.size(); ++limit) {
    rows_[limit].use = use[limit];
    rows_[limit].charge = rows_[limit].charge_at(use[limit]);
  }
}

// A spring that is anchored price / stiffness short of the limit pulls with that price at the
// limit.
void Charges::follow_use(std::size_t begin, const ByLimit& stiffness, double step) {
  for (std::size_t limit = begin * resources_; limit < prices_.size(); ++limit) {
    Row& row = rows_[limit];
    double& price = prices_[limit];
    const double lower = horizon_.lower[limit];
    const double upper = horizon_.upper[limit];
    const double stretched = row.use + price / stiffness[limit];
    const double pull = stiffness[limit] * (stretched - std::clamp(stretched, lower, upper));
    price += step * (pull - price);
    row.low = lower - price / stiffness[limit];
    row.high = upper - price / stiffness[limit];
    row.half_stiffness = stiffness[limit] / 2;
    row.charge = row.charge_at(row.use);
  }
}

void Charges::raise_barriers(std::size_t period, const ByLimit& margin, double steepness) {
  for (std::size_t limit = period * resources_; limit < (period + 1) * resources_; ++limit) {
    Row& row = rows_[limit];
    row = {.use = row.use,
           .low = horizon_.lower[limit] - slack(limit) / 2,
           .high = horizon_.upper[limit] + slack(limit) / 2,
           .slope = steepness * (std::abs(prices_[limit]) + margin[limit])};
    row.charge = row.charge_at(row.use);
  }
}

std::optional<Charges::Breach> Charges::first_breach(std::size_t begin, std::size_t end) const {
  for (std::size_t limit = begin * resources_; limit < end * resources_; ++limit) {
    if (rows_[limit].use > horizon_.upper[limit] + slack(limit)) return Breach{limit, true};
    if (rows_[limit].use < horizon_.lower[limit] - slack(limit)) return Breach{limit, false};
  }
  return std::nullopt;
}

}  // namespace pitcut::schedule
