#include "planning/schedule.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "support/memory_budget.hpp"

namespace pitcut::planning {

Schedule::Schedule(const PlanOptions& options)
    : mining_capacity_(options.mining_capacity.value_or(std::numeric_limits<double>::infinity())),
      processing_capacity_(
          options.processing_capacity.value_or(std::numeric_limits<double>::infinity())),
      log_growth_(std::log1p(options.discount_rate.value())) {}

double Schedule::discount_over(double count) const {
  if (log_growth_ == 0) return count;
  return std::exp(-log_growth_ * years_done_) * -std::expm1(-log_growth_ * count) /
         std::expm1(log_growth_);
}

void Schedule::mine(const Parcel& parcel) {
  // A crumb that rounding leaves over must not open a new year.
  constexpr double crumb = 1e-9;
  const double mining_years = parcel.tonnes / mining_capacity_;
  const double processing_years = parcel.ore_tonnes / processing_capacity_;
  const auto take = [&](double share) {
    mining_used_ += share * mining_years;
    processing_used_ += share * processing_years;
    value_ += share * parcel.value * discount_over(1);
  };
  const auto share_that_fits = [](double years, double used) {
    return years == 0 || used + years <= 1 + crumb ? 1 : std::max(0.0, 1 - used) / years;
  };

  const double fits = std::min(share_that_fits(mining_years, mining_used_),
                               share_that_fits(processing_years, processing_used_));
  take(fits);
  if (fits == 1) return;

  years_done_ += 1;
  mining_used_ = processing_used_ = 0;
  const double years = std::max(mining_years, processing_years);
  const double full_years = std::max(0.0, std::ceil((1 - fits) * years - crumb) - 1);
  value_ += parcel.value / years * discount_over(full_years);
  years_done_ += full_years;
  take(1 - fits - full_years / years);
}

Npv Schedule::npv() const {
  return {value_, years_done_ + std::max(mining_used_, processing_used_)};
}

Sequencer::Sequencer(std::span<const Shell> shells) {
  int top = 0;
  int bottom = std::numeric_limits<int>::max();
  for (const Shell& shell : shells) {
    if (shell.empty()) continue;
    top = std::max(top, shell.front().bench);
    bottom = std::min(bottom, shell.back().bench);
  }
  if (bottom > top) return;
  benches_ = top - bottom + 1;
  const std::size_t entries = (shells.size() + 1) * benches_;
  require_memory(static_cast<double>(entries * sizeof(Parcel)), "NPV by pit", "use fewer factors");
  inside_.resize(entries);
  for (std::size_t pit = 1; pit <= shells.size(); ++pit) {
    Parcel* row = &inside_[pit * benches_];
    std::copy(row - benches_, row, row);
    for (const BenchQuantities& part : shells[pit - 1]) {
      Parcel& parcel = row[top - part.bench];
      parcel.tonnes += part.tonnes();
      parcel.ore_tonnes += part.ore_tonnes;
      parcel.value += part.value;
    }
  }
}

void Sequencer::mine(Schedule& schedule, std::size_t from, std::size_t to) const {
  for (std::size_t bench = 0; bench < benches_; ++bench) {
    const Parcel& inner = inside_[from * benches_ + bench];
    const Parcel& outer = inside_[to * benches_ + bench];
    if (outer.tonnes == inner.tonnes && outer.value == inner.value) continue;
    schedule.mine({outer.tonnes - inner.tonnes, outer.ore_tonnes - inner.ore_tonnes,
                   outer.value - inner.value});
  }
}

}  // namespace pitcut::planning
