#pragma once

// Nested pits and their figures, however they were found.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <pitcut/factor.hpp>
#include <vector>

namespace pitcut {

/// The number, from 1, of the first factor whose pit holds a cell; 0 for none, and for air.
using PitNumber = std::uint16_t;

/// The figures of one pit, the earlier pits inside it included.
struct Pit {
  Factor factor = 1.0;
  std::size_t blocks = 0;
  /// Absent when the model has no tonnes.
  std::optional<double> tonnes{};
  /// Block values at the pit's own factor, less `penalty`.
  double objective = 0;
  /// Block values at factor 1, before any penalty.
  double value = 0;
  /// The cost of the weak arcs that the pit breaks.
  double penalty = 0;
  /// With a width: the optimal objective without it, which no pit can exceed.
  std::optional<double> bound{};
};

struct PitSet {
  std::vector<PitNumber> pit_of_cell{};
  /// One for each factor, empty pits too.
  std::vector<Pit> pits{};
  /// The blocks of the last pit that lie beyond the grid's sides. They count in the figures, but
  /// have no cell in `pit_of_cell`.
  std::size_t blocks_beyond = 0;
};

/// A pit's tonnes, or its blocks where there are none.
[[nodiscard]] inline double size_of(const Pit& pit) {
  return pit.tonnes.value_or(static_cast<double>(pit.blocks));
}

}  // namespace pitcut
