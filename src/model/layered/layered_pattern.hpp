#pragma once

#include <pitcut/mine.hpp>

#include "model/strong_pattern.hpp"

namespace pitcut::model {

/// The pattern of the layered rule, with the stencils that most cells have first. With a `square`
/// larger than a cell, it is that of the squares, by their first cells; see `join_into_squares`.
/// Requires `has_layers(cones)`. Throws `TooLarge`.
[[nodiscard]] StrongPattern layered_pattern(const Grid& grid, const SlopeCones& cones,
                                            Index3 square = {1, 1, 1});

}  // namespace pitcut::model
