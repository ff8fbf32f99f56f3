#pragma once

#include <optional>
#include <pitcut/mine.hpp>
#include <pitcut/pit_set.hpp>
#include <vector>

namespace pitcut::pits {

/// The smallest nested pits of `mine` that hold these: each with all that its blocks require.
/// Nothing if one of them would hold a block that must be left. Requires `SlopeCones`.
[[nodiscard]] std::optional<std::vector<PitNumber>> least_pits_holding(
    const Mine& mine, const std::vector<PitNumber>& pit_of_cell);

}  // namespace pitcut::pits
