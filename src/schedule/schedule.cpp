#include "schedule/schedule.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "support/memory_budget.hpp"

namespace pitcut::schedule {

Schedule::Schedule(const PlanOptions& options, std::span<const std::string> processes)
    : capacities_(std::make_shared<const Capacities>(options, processes)),
      capital_(options.capital),
      fixed_cost_(options.fixed_cost),
      log_growth_(std::log1p(options.discount_rate.value())),
      discount_(discount_over(0, 1)),
      used_(capacities_->count()) {}

double Schedule::discount_over(double start, double count) const {
  if (log_growth_ == 0) return count;
  return std::exp(-log_growth_ * start) * -std::expm1(-log_growth_ * count) /
         std::expm1(log_growth_);
}

void Schedule::mine(const Slice& slice) {
  Amounts needed(used_.size());
  double fits = 1;
  for (std::size_t capacity = 0; capacity < used_.size(); ++capacity) {
    needed[capacity] =
        capacities_->years_for(capacity, slice.tonnes, {slice.feeds.data(), slice.feeds.size()});
    fits = std::min(fits, share_that_fits(needed[capacity], used_[capacity]));
  }
  const auto take = [&](double share) {
    for (std::size_t capacity = 0; capacity < used_.size(); ++capacity) {
      used_[capacity] += share * needed[capacity];
    }
    value_ += share * slice.value * discount_;
  };
  take(fits);
  if (fits == 1) return;

  years_done_ += 1;
  std::fill(used_.begin(), used_.end(), 0);
  const double years = *std::max_element(needed.begin(), needed.end());
  const double full_years = std::max(0.0, std::ceil((1 - fits) * years - crumb) - 1);
  value_ += slice.value / years * discount_over(years_done_, full_years);
  years_done_ += full_years;
  discount_ = discount_over(years_done_, 1);
  take(1 - fits - full_years / years);
}

Npv Schedule::npv() const {
  return {value_, years_done_ + *std::max_element(used_.begin(), used_.end())};
}

double Schedule::net_value() const {
  const double last_year = npv().years - years_done_;
  return value_ - capital_ - fixed_cost_ * (discount_over(0, years_done_) + last_year * discount_);
}

Sequencer::Sequencer(std::span<const Shell> shells) {
  std::size_t processes = 0;
  int top = 0;
  int bottom = std::numeric_limits<int>::max();
  for (const Shell& shell : shells) {
    if (shell.empty()) continue;
    top = std::max(top, shell.front().bench);
    bottom = std::min(bottom, shell.back().bench);
    processes = shell.front().feeds.size();
  }
  if (bottom > top) return;
  benches_ = top - bottom + 1;
  const std::size_t entries = (shells.size() + 1) * benches_;
  require_memory(static_cast<double>(entries * sizeof(Slice)), "NPV by pit", "use fewer factors");
  inside_.assign(entries, {.feeds = Amounts(processes)});
  for (std::size_t pit = 1; pit <= shells.size(); ++pit) {
    Slice* row = &inside_[pit * benches_];
    std::copy(row - benches_, row, row);
    for (const BenchQuantities& part : shells[pit - 1]) {
      Slice& slice = row[top - part.bench];
      slice.tonnes += part.tonnes();
      for (std::size_t at = 0; at < processes; ++at) slice.feeds[at] += part.feeds[at].tonnes;
      slice.value += part.value;
    }
  }
}

void Sequencer::mine(Schedule& schedule, std::size_t from, std::size_t to) const {
  for (std::size_t bench = 0; bench < benches_; ++bench) {
    const Slice& inner = inside_[from * benches_ + bench];
    const Slice& outer = inside_[to * benches_ + bench];
    if (outer.tonnes == inner.tonnes && outer.value == inner.value) continue;
    Slice between{outer.tonnes - inner.tonnes, outer.feeds, outer.value - inner.value};
    for (std::size_t at = 0; at < inner.feeds.size(); ++at) between.feeds[at] -= inner.feeds[at];
    schedule.mine(between);
  }
}

}  // namespace pitcut::schedule
