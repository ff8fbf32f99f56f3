#pragma once

// What a search is charged for its use of the resources, in place of hard limits.
//
// At first each limit has a price, and a spring that pulls the use toward it: an augmented
// Lagrangian. The prices follow the use, so that it swings about the limit, and blocks move freely.
// Later each limit is a barrier, which charges only for use that is past it.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include "schedule/blocks/candidates.hpp"

namespace pitcut::schedule {

class Charges {
 public:
  Charges(const Horizon& horizon, ByLimit prices);

  /// What the charges would rise by, if a period's use changed by these amounts.
  [[nodiscard]] double cost_of(std::size_t period, const double* change) const {
    double cost = 0;
    const Row* rows = rows_.data() + period * resources_;
    for (std::size_t n = 0; n < resources_; ++n) {
      cost += rows[n].charge_at(rows[n].use + change[n]) - rows[n].charge;
    }
    return cost;
  }

  /// Adds `times` the amounts to a period's use.
  void add(std::size_t period, const double* change, double times = 1) {
    Row* rows = rows_.data() + period * resources_;
    for (std::size_t n = 0; n < resources_; ++n) {
      rows[n].use += times * change[n];
      rows[n].charge = rows[n].charge_at(rows[n].use);
    }
  }

  void set_use(const ByLimit& use);

  /// Sets the springs of the periods from `begin` on, and moves each price by `step` of the way to
  /// its spring's present pull.
  void follow_use(std::size_t begin, const ByLimit& stiffness, double step);

  /// Makes a period's limits barriers, each `steepness` times as steep as its price plus its
  /// `margin`.
  void raise_barriers(std::size_t period, const ByLimit& margin, double steepness);

  [[nodiscard]] const ByLimit& prices() const { return prices_; }

  struct Breach {
    std::size_t limit;
    bool is_upper;
  };
  /// Among the periods from `begin` up to `end`.
  [[nodiscard]] std::optional<Breach> first_breach(std::size_t begin, std::size_t end) const;

 private:
  /// The charge is 0 from `low` to `high`, and rises on either side.
  struct Row {
    double use = 0;
    double charge = 0;
    double low = 0;
    double high = 0;
    double slope = 0;
    double half_stiffness = 0;

    [[nodiscard]] double charge_at(double amount) const {
      const double past = std::max(std::max(amount - high, low - amount), 0.0);
      return past * (slope + half_stiffness * past);
    }
  };

  /// Amounts that add up to a limit exactly may miss it in the last digits.
  [[nodiscard]] double slack(std::size_t limit) const { return 1e-12 * horizon_.limit_size[limit]; }

  const Horizon& horizon_;
  std::size_t resources_;
  ByLimit prices_;
  /// By limit, and then a period's worth for never, which charge nothing.
  std::vector<Row> rows_;
};

}  // namespace pitcut::schedule
