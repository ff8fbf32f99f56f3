#pragma once

#include <optional>

#include "closure/monitor.hpp"
#include "schedule/blocks/scales.hpp"
#include "schedule/blocks/walk.hpp"

namespace pitcut::schedule {

/// One schedule, improved by simulated annealing. Work is counted as `Walk` counts it.
class Annealer {
 public:
  /// The units and scales must outlive this.
  Annealer(const Units& units, const Scales& scales, Draft start, ByLimit prices,
           std::uint64_t seed);

  /// Cools the schedule from hot, with the limits as springs. It then keeps them only roughly.
  void anneal(std::size_t work, closure::Progress progress);

  /// The same from barely warm, so that the schedule settles near where it began.
  void quench(std::size_t work, closure::Progress progress);

  /// Makes the limits hard, and packs each period as well as it can.
  void finish(std::size_t work, closure::Progress progress);

  /// Heats and cools the schedule between hard limits, over and over. That finds what springs do
  /// not: a way to meet a tight limit, and the best fit where a period holds only a few blocks.
  void shake(std::size_t work, bool until_feasible, closure::Progress progress);

  [[nodiscard]] Draft draft() const { return walk_.draft(); }

  struct Best {
    Draft draft;
    double objective;
  };

  /// The best schedule seen that keeps every limit.
  [[nodiscard]] const std::optional<Best>& best() const { return best_; }

  /// A limit that the present schedule breaks.
  [[nodiscard]] std::optional<Charges::Breach> breach() const;

 private:
  void cool(double from, double to, std::size_t work, int partners, closure::Progress progress);
  void set_temperature(double temperature);
  void take_stock();
  void harden(std::size_t period, std::size_t work);

  const Scales& scales_;
  std::size_t periods_;
  /// The work between two looks at the whole schedule.
  std::size_t batch_;
  Walk walk_;
  /// A typical price for each limit, and the stiffness of its spring.
  ByLimit margins_;
  ByLimit stiffness_;
  std::optional<Best> best_;
};

}  // namespace pitcut::schedule
