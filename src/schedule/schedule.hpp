#pragma once

#include <boost/container/small_vector.hpp>
#include <cstddef>
#include <memory>
#include <pitcut/planning.hpp>
#include <span>
#include <vector>

#include "schedule/capacities.hpp"
#include "schedule/shells.hpp"

namespace pitcut::schedule {

/// A few numbers, held without an allocation.
using Amounts = boost::container::small_vector<double, 4>;

/// Rock that is mined as an even mixture: one bench of one pushback.
struct Slice {
  double tonnes = 0;
  /// Tonnes, by process.
  Amounts feeds{};
  double value = 0;
};

/// Fills years with slices, and discounts their value. A copy carries on from the same point.
class Schedule {  // NOLINT(bugprone-exception-escape): moving a small vector does not allocate
 public:
  /// Requires a discount rate.
  Schedule(const PlanOptions& options, std::span<const std::string> processes);

  /// Takes constant time, however many years the slice lasts.
  void mine(const Slice& slice);

  /// Of the blocks' values alone.
  [[nodiscard]] Npv npv() const;
  /// After capital and fixed costs.
  [[nodiscard]] double net_value() const;

 private:
  /// The discount factors of the `count` years after the first `start`, added up.
  [[nodiscard]] double discount_over(double start, double count) const;

  std::shared_ptr<const Capacities> capacities_;
  double capital_;
  double fixed_cost_;
  double log_growth_;  // log(1 + rate)
  double years_done_ = 0;
  double discount_ = 0;  // of the current year
  Amounts used_;         // shares of the current year's capacities
  double value_ = 0;
};

/// Mines the ground between any two pits bench by bench, in time proportional to the benches.
class Sequencer {
 public:
  explicit Sequencer(std::span<const Shell> shells);

  [[nodiscard]] std::size_t benches() const { return benches_; }

  /// Mines what pit `to` adds to pit `from`. Pit 0 is empty.
  void mine(Schedule& schedule, std::size_t from, std::size_t to) const;

 private:
  std::size_t benches_ = 0;
  std::vector<Slice> inside_;  // by pit, then by bench from the top: all that the pit holds there
};

}  // namespace pitcut::schedule
