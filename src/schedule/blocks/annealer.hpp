#pragma once

#include <optional>

#include "closure/monitor.hpp"
#include "schedule/blocks/walk.hpp"

namespace pitcut::schedule {

/// The sizes that temperatures and charges are measured against, so that no constant of the search
/// has a unit.
struct Scales {
  explicit Scales(const Candidates& blocks);

  /// By period: what a typical block gains by coming one period sooner.
  std::vector<double> money;
  /// That for each unit of a typical block's use, and for each square of it.
  ByLimit price;
  ByLimit stiffness;
};

/// One schedule, improved by simulated annealing. Work is counted as `Walk` counts it.
class Annealer {
 public:
  /// The units and scales must outlive this.
  Annealer(const Units& units, const Scales& scales, Draft start, ByLimit prices,
           std::uint64_t seed);

  /// Takes the schedule through a stretch of the cooling, which runs from 0 to 1. The limits are
  /// springs, so the schedule keeps them only roughly.
  void cool(double from, double to, std::size_t work, closure::Progress progress);

  /// What the cooling schedule would be worth if it kept the limits, to first order.
  [[nodiscard]] double promise() const { return promise_; }

  /// Makes the limits hard, and packs each period as well as it can.
  void finish(std::size_t work, closure::Progress progress);

  struct Best {
    Draft draft;
    double objective;
  };

  /// The best schedule seen that keeps every limit.
  [[nodiscard]] const std::optional<Best>& best() const { return best_; }

  /// A limit that the present schedule breaks.
  [[nodiscard]] std::optional<Charges::Breach> breach() const;

 private:
  void set_temperature(double temperature);
  void take_stock();
  void harden(std::size_t period, std::size_t work);
  void repair(std::size_t work, const closure::Progress& progress);

  const Scales& scales_;
  std::size_t periods_;
  /// The work between two looks at the whole schedule.
  std::size_t batch_;
  Walk walk_;
  ByLimit stiffness_;
  double promise_ = 0;
  std::optional<Best> best_;
};

}  // namespace pitcut::schedule
