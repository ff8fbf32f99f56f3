#pragma once

#include <pitcut/arcs.hpp>
#include <vector>

namespace pitcut::model {

struct SlopeSummary {
  /// The height of the pattern: the one given, or else the default.
  int benches = 0;
  /// One for each zone. Where zones lie one over another, it is the zone's part of a wall that
  /// rises through them all, as they lie in the column that holds most of it.
  std::vector<WallAngle> walls{};
};

[[nodiscard]] SlopeSummary summarise_slopes(const Grid& grid, const SlopeCones& cones);

}  // namespace pitcut::model
