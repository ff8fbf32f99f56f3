#pragma once

#include <pitcut/mine.hpp>
#include <vector>

namespace pitcut::schedule {

/// Part of a mine that holds all that its cells require.
struct RequiredCells {
  /// Rising. Air is here only where it passes a slope on to rock.
  std::vector<Cell> cells;
  /// The strong arcs among them.
  std::vector<StrongArc> arcs;
};

/// The cells of `start`, and all that they require.
[[nodiscard]] RequiredCells required_cells(const Mine& mine, std::vector<Cell> start);

}  // namespace pitcut::schedule
