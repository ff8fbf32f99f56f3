#pragma once

#include <algorithm>
#include <cstddef>

#include "schedule/benches/operation.hpp"

namespace pitcut::pushbacks {

/// What an effort buys, in bench schedules. Each costs a pass over the cells and a linear
/// programme.
struct Trials {
  /// For ranking designs, and for nudging the walls of wide ones.
  std::size_t designs;
  std::size_t nudges;
  /// How many more final pits get designs of their own. Only a tiny model has any.
  std::size_t finals;
  /// A quick plan may cost ten times the nested pits. Only on a larger grid does that pay for other
  /// walls than theirs, and on a far larger one for a block schedule.
  bool affords_other_walls;
  bool affords_yearly_pits;

  Trials(const schedule::Operation& operation, std::size_t cells, const Quantities& pit) {
    const std::size_t times = operation.options.effort == Effort::long_run ? 6 : 1;
    // Up to 25 years the programme costs less than the pass. Then it grows as their square.
    const auto late_years =
        static_cast<std::size_t>(std::clamp(operation.capacities.least_years(pit) - 25, 0.0, 1e3));
    const std::size_t programme =
        (operation.has_stockpiles() ? 4000 : 400) * late_years * late_years;
    const std::size_t affordable = times * (60'000'000 / (cells + 4 * pit.blocks + programme + 1));
    designs = std::clamp<std::size_t>(affordable, 8 * times, 120 * times);
    finals = affordable / 3000;
    // A small pit has few ways to be nudged.
    nudges = std::min({affordable, times * (40 + pit.blocks / 8), times * 600});
    const bool is_quick = operation.options.effort == Effort::quick;
    affords_other_walls = !is_quick || cells >= 50'000;
    affords_yearly_pits = !is_quick || cells >= 400'000;
  }
};

}  // namespace pitcut::pushbacks
