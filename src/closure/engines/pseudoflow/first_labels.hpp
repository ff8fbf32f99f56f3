#pragma once

// Where all offsets have one sign, one pass against them finds each node's distance to a deficit.
// The pass works on tags, a row of nodes at a time. It takes every offset for an arc, whatever the
// node's stencil and roles, which can only make a label too low, and so leaves it valid.

#include <cstdint>
#include <span>

#include "closure/node_bytes.hpp"

namespace pitcut::closure {

inline constexpr std::uint8_t unmeasured_tag = 255;

/// Whether the offsets, which rise, have one sign, and each arc leads to a later seed or to none.
[[nodiscard]] bool can_measure_distances(std::span<const Node> seeds,
                                         std::span<const Offset> offsets);

/// Gives each seed with `unmeasured_tag` one more than the lowest nonzero tag of its neighbours.
/// Returns a tag just above the first gap. Higher tags may be lowered to it.
std::uint8_t measure_distances(std::span<const Node> seeds, std::span<const Offset> offsets,
                               NodeBytes& tags);

}  // namespace pitcut::closure
