#pragma once

#include <cstddef>
#include <pitcut/planning.hpp>
#include <span>
#include <vector>

#include "planning/shells.hpp"

namespace pitcut::planning {

/// Rock that is mined as an even mixture: one bench of one pushback.
struct Parcel {
  double tonnes = 0;
  double ore_tonnes = 0;
  double value = 0;
};

/// Fills years with parcels, and discounts their value. A copy carries on from the same point.
class Schedule {
 public:
  /// Requires a discount rate.
  explicit Schedule(const PlanOptions& options);

  /// Takes constant time, however many years the parcel lasts.
  void mine(const Parcel& parcel);

  [[nodiscard]] Npv npv() const;

 private:
  /// The discount factors of the next `count` years, added up.
  [[nodiscard]] double discount_over(double count) const;

  double mining_capacity_;
  double processing_capacity_;
  double log_growth_;  // log(1 + rate)
  double years_done_ = 0;
  double mining_used_ = 0;  // shares of the current year's capacities
  double processing_used_ = 0;
  double value_ = 0;
};

/// Mines the ground between any two pits bench by bench, in time proportional to the benches.
class Sequencer {
 public:
  explicit Sequencer(std::span<const Shell> shells);

  /// Mines what pit `to` adds to pit `from`. Pit 0 is empty.
  void mine(Schedule& schedule, std::size_t from, std::size_t to) const;

 private:
  std::size_t benches_ = 0;
  std::vector<Parcel> inside_;  // by pit, then by bench from the top: all that the pit holds there
};

}  // namespace pitcut::planning
