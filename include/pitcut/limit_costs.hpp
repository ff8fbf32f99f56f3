// What it costs to keep a pit within its limits.
#pragma once

#include <cstddef>
#include <optional>
#include <pitcut/factor.hpp>
#include <string>
#include <vector>

namespace pitcut {

/// What the optimal pit would gain if a limit were lifted.
struct LimitCost {
  /// "lease", "exclusions", "lowest-bench" or "must-leave", as in a study file; or "all".
  std::string limit{};
  /// At the pit's own factor, less any penalty.
  double objective = 0;
  /// Block values at factor 1.
  double value = 0;
  std::size_t blocks = 0;
  /// Absent when the model has no tonnes.
  std::optional<double> tonnes{};
};

/// The costs of the limits that keep blocks out of one pit. Blocks that must be mined stay so, and
/// a width is left aside.
struct LimitCosts {
  Factor factor = 1.0;
  /// With all of them lifted at once. Its `blocks` are 0 if none holds the pit back.
  LimitCost all{"all"};
  /// For each limit that the pit would then cross: with that one lifted alone.
  std::vector<LimitCost> each{};
};

}  // namespace pitcut
