#include "schedule/stripping.hpp"

#include <algorithm>

#include "support/runtime.hpp"

namespace pitcut::schedule {
namespace {

/// A schedule that grows a year at a time, and whose earlier years can be mined again.
class Stripping {
 public:
  explicit Stripping(const MiningOrder& order) : order_(order), starts_{order.start()} {}

  [[nodiscard]] bool is_finished() const { return order_.is_finished(starts_.back()); }
  [[nodiscard]] std::vector<YearWorked> years() && { return std::move(years_); }

  void add_year() {
    ahead_.push_back(0);
    mine_from(years_.size());
  }

  /// Strips more in the years up to the newest, the latest first, until that one is fed.
  void feed_newest_year(const Context& context) {
    constexpr std::size_t furthest_back = 30;
    const std::size_t newest = years_.size() - 1;
    for (std::size_t back = 0; back <= std::min(newest, furthest_back); ++back) {
      throw_if_stopped(context);
      if (years_.size() <= newest || years_.back().idle_tonnes <= 0) return;
      strip_more_in(newest - back);
    }
  }

 private:
  void mine_from(std::size_t first) {
    years_.resize(first);
    starts_.resize(first + 1);
    while (years_.size() < ahead_.size() && !is_finished()) {
      FacesReached progress = starts_.back();
      years_.push_back(order_.mine_year(progress, ahead_[years_.size()]));
      starts_.push_back(std::move(progress));
    }
    ahead_.resize(years_.size());
  }

  /// From `year` to the newest, if `year` strips `tonnes` ahead.
  [[nodiscard]] double idle_with(std::size_t year, double tonnes) const {
    FacesReached progress = starts_[year];
    double idle = order_.mine_year(progress, tonnes).idle_tonnes;
    for (++year; year < ahead_.size() && !order_.is_finished(progress); ++year) {
      idle += order_.mine_year(progress, ahead_[year]).idle_tonnes;
    }
    return idle;
  }

  /// More is not always better, as it takes the leader's fleet, so this scans ever finer grids for
  /// the least tonnage that leaves the least idle.
  void strip_more_in(std::size_t year) {
    constexpr int points = 12;
    constexpr int grids = 5;
    const double least = ahead_[year];
    const double most = order_.most_ahead(starts_[year]);
    if (most <= least) return;
    double best = least;
    double best_idle = idle_with(year, best);
    const double noise = 1e-7 * best_idle;
    double low = least;
    double high = most;
    for (int grid = 0; grid < grids; ++grid) {
      const double spacing = (high - low) / points;
      for (int point = 1; point <= points; ++point) {
        const double tonnes = low + point * spacing;
        const double idle = idle_with(year, tonnes);
        if (idle < best_idle - noise || (tonnes < best && idle <= best_idle + noise)) {
          best = tonnes;
          best_idle = std::min(idle, best_idle);
        }
      }
      low = std::max(least, best - spacing);
      high = std::min(most, best + spacing);
    }
    ahead_[year] = best;
    if (best > least) mine_from(year);
  }

  const MiningOrder& order_;
  std::vector<double> ahead_;  // by year: the tonnes set aside
  std::vector<YearWorked> years_;
  std::vector<FacesReached> starts_;  // of each year, and then of the next
};

double idle_tonnes_of(std::span<const YearWorked> years) {
  double tonnes = 0;
  for (const YearWorked& year : years) tonnes += year.idle_tonnes;
  return tonnes;
}

}  // namespace

std::vector<YearWorked> mine_in_turn(const MiningOrder& order) {
  Stripping schedule(order);
  while (!schedule.is_finished()) schedule.add_year();
  return std::move(schedule).years();
}

std::vector<YearWorked> mine_stripping_ahead(const MiningOrder& order, const Context& context) {
  Stripping schedule(order);
  while (!schedule.is_finished()) {
    schedule.add_year();
    schedule.feed_newest_year(context);
  }
  std::vector<YearWorked> ahead = std::move(schedule).years();
  std::vector<YearWorked> in_turn = mine_in_turn(order);
  if (idle_tonnes_of(ahead) < idle_tonnes_of(in_turn) * (1 - 1e-6)) return ahead;
  log_warning(context,
              "`strip_ahead` has no effect: no earlier start of a pushback was found that feeds "
              "the plant better");
  return in_turn;
}

}  // namespace pitcut::schedule
