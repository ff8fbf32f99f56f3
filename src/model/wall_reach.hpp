#pragma once

#include <pitcut/mine.hpp>
#include <pitcut/pit_set.hpp>
#include <span>

namespace pitcut::model {

/// Whether the mine's sides can make any difference to a pit.
[[nodiscard]] inline bool has_sides(const Mine& mine) {
  return mine.sides.edge != Edge::open && std::holds_alternative<SlopeCones>(mine.slopes);
}

/// A margin that holds the walls of these pits, the heads of their weak arcs, and `room` around
/// them in the model's length unit. It may be wider than it need be. But if it is empty, then no
/// arc from the pits leads to rock beyond the grid, nor back through the air there.
///
/// The pits must keep their slopes within the grid. Requires `SlopeCones`.
[[nodiscard]] Margin margin_for_walls(const Mine& mine, std::span<const PitNumber> pit_of_cell,
                                      double room = 0);

/// A margin that no wall of a pit in the grid can pass, with `room` around it.
[[nodiscard]] Margin farthest_walls(const Mine& mine, double room = 0);

}  // namespace pitcut::model
