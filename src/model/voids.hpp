#pragma once

#include <pitcut/mine.hpp>
#include <pitcut/pit_set.hpp>

namespace pitcut::model {

/// Throws `InputError` if the pits pass through so many of `mine.voids` that rock there would
/// matter. It judges the last pit, and that of the highest factor up to 1.
void refuse_voids(const Mine& mine, const PitSet& found);

}  // namespace pitcut::model
