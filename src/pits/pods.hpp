#pragma once

#include <vector>

#include "pits/mine_network.hpp"
#include "solver/tuning.hpp"

namespace pitcut::pits {

/// Sorts seeds, which rise, into groups whose cones and windows can never meet. The test is made in
/// plan, on bounding boxes, so it costs little but may join groups that are really apart.
[[nodiscard]] std::vector<std::vector<Node>> split_into_pods(const Grid& grid,
                                                             const MineNetwork& arcs,
                                                             std::vector<Node> seeds,
                                                             const solver::Tuning& tuning);

}  // namespace pitcut::pits
