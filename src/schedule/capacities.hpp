#pragma once

// What limits a year's work.

#include <algorithm>
#include <pitcut/analysis.hpp>
#include <pitcut/quantities.hpp>
#include <span>
#include <string>
#include <vector>

namespace pitcut::schedule {

/// Throws `InputError` on settings of the schedule that contradict each other or the model.
void require_valid_schedule(const PlanOptions& options, const BlockModel& blocks);

/// The capacities that are set: of rock, of all feed together, and of each process's feed.
class Capacities {
 public:
  /// Throws `InputError` on the capacity of a process that is not among `processes`.
  Capacities(const PlanOptions& options, std::span<const std::string> processes);

  [[nodiscard]] std::size_t count() const { return limits_.size(); }
  [[nodiscard]] bool limits_feed(std::size_t capacity) const {
    return limits_[capacity].of != rock;
  }
  [[nodiscard]] double tonnes_a_year(std::size_t capacity) const {
    return limits_[capacity].tonnes;
  }

  /// For messages.
  [[nodiscard]] const std::string& name(std::size_t capacity) const {
    return limits_[capacity].name;
  }

  /// The tonnes of one capacity that `tonnes` of rock take, if they give the processes `feeds`.
  [[nodiscard]] double use(std::size_t capacity, double tonnes,
                           std::span<const double> feeds) const;
  /// The same in years.
  [[nodiscard]] double years_for(std::size_t capacity, double tonnes,
                                 std::span<const double> feeds) const {
    return use(capacity, tonnes, feeds) / tonnes_a_year(capacity);
  }
  /// The years that some rock takes of the capacity that it needs longest.
  [[nodiscard]] double tightest_years(const Quantities& sums) const;

  /// How much more feed the plant could take in `duration` years than `feeds`. A process without a
  /// capacity of its own has room only under the joint one.
  [[nodiscard]] double idle_tonnes(std::span<const double> feeds, double duration) const;

 private:
  static constexpr int rock = -2;
  static constexpr int all_feed = -1;

  struct YearlyLimit {
    int of = rock;  // or a process
    double tonnes = 0;
    std::string name{};
  };

  std::vector<YearlyLimit> limits_;
};

/// The share of a year that counts as none: what rounding leaves over must not open a new year.
inline constexpr double crumb = 1e-9;

/// How much of a job that takes `years` of a capacity fits in a year of which `used` is gone.
[[nodiscard]] inline double share_that_fits(double years, double used) {
  return years == 0 || used + years <= 1 + crumb ? 1 : std::max(0.0, 1 - used) / years;
}

[[nodiscard]] std::vector<double> feed_by_process(const Quantities& sums);

}  // namespace pitcut::schedule
