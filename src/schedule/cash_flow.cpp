#include "schedule/cash_flow.hpp"

#include <algorithm>
#include <cmath>

namespace pitcut::schedule {

double present_value(std::span<const Year> years, double rate) {
  double value = 0;
  for (std::size_t year = years.size(); year-- > 0;)
    value = value / (1 + rate) + years[year].cash();
  return value;
}

std::optional<double> internal_rate_of_return(std::span<const Year> years) {
  const auto spends = [](const Year& year) { return year.cash() < 0; };
  if (std::none_of(years.begin(), years.end(), spends)) return std::nullopt;
  const auto loses_at = [&](double rate) { return present_value(years, rate) < 0; };
  constexpr int steps = 2400;
  const auto rate_at = [](int step) { return 0.01 * std::pow(1e5, 1.0 * step / steps) - 1; };

  std::optional<int> crossing;
  bool lost = loses_at(rate_at(0));
  for (int step = 1; step <= steps; ++step) {
    if (loses_at(rate_at(step)) == lost) continue;
    if (crossing) return std::nullopt;
    crossing = step;
    lost = !lost;
  }
  if (!crossing) return std::nullopt;
  double low = rate_at(*crossing - 1);
  double high = rate_at(*crossing);
  for (int halving = 0; halving < 50; ++halving) {
    const double middle = (low + high) / 2;
    (loses_at(middle) == lost ? high : low) = middle;
  }
  return high;
}

std::optional<double> payback_years(std::span<const Year> years) {
  double to_date = 0;
  double elapsed = 0;
  double payback = 0;
  for (const Year& year : years) {
    if (to_date < 0 && to_date + year.cash() >= 0) {
      payback = elapsed + year.duration * -to_date / year.cash();
    }
    to_date += year.cash();
    elapsed += year.duration;
  }
  return to_date < 0 ? std::nullopt : std::optional(payback);
}

void add_cash_flow(YearlySchedule& schedule, const PlanOptions& options) {
  for (Year& year : schedule.years) {
    year.fixed_cost = year.duration * options.fixed_cost;
    schedule.npv.years += year.duration;
  }
  schedule.npv.value = present_value(schedule.years, options.discount_rate.value_or(0));
  if (options.capital == 0) return;
  schedule.irr = internal_rate_of_return(schedule.years);
  schedule.payback = payback_years(schedule.years);
}

}  // namespace pitcut::schedule
