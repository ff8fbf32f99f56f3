#pragma once

#include <optional>
#include <pitcut/mine.hpp>
#include <vector>

namespace pitcut::model {

/// By zone: the angle, averaged over azimuths, of its part of a wall that rises through level
/// layers. The layers are those of the column that holds most of the zone. Unset for a zone that
/// has such a column to itself, or that no cell has.
[[nodiscard]] std::vector<std::optional<double>> stacked_walls(const Grid& grid,
                                                               const SlopeCones& cones,
                                                               int benches);

}  // namespace pitcut::model
