// A change to the bytes of `encode` needs a new `state_format`.
#pragma once

#include <pitcut/sweep.hpp>
#include <span>
#include <vector>

namespace pitcut::sweep {

/// The last pit, as `Outcome::edges` holds it.
[[nodiscard]] std::vector<Cell> edges_of_runs(std::span<const PitNumber> pit_of_cell);

}  // namespace pitcut::sweep
