#pragma once

// A mine's weak arcs and their costs, worked out from its window and its list, and not from the
// engines' offsets. An arc of the window that is strong too is left in: no pit that keeps the
// slopes pays for it.

#include <algorithm>
#include <pitcut/graph.hpp>
#include <pitcut/mine.hpp>
#include <span>
#include <vector>

#include "model/rounding.hpp"

namespace pitcut::audit {

/// The mine and the rounding must outlive this.
class PenaltyRule {
 public:
  struct Arc {
    Cell from;
    Cell to;
    Weight cost;
  };

  PenaltyRule(const Mine& mine, const model::Rounding& rounding);

  /// What it costs to mine `from` and leave `to`, by all the arcs between them.
  [[nodiscard]] Weight cost(Cell from, Cell to) const;

  [[nodiscard]] std::span<const Arc> listed() const { return listed_; }

  [[nodiscard]] bool has_window() const { return !half_widths_.empty(); }

  /// What each of the window's arcs out of a cell costs. Requires a window.
  [[nodiscard]] Weight window_cost(Cell tail) const;

  /// Calls `visit(head)` for each cell in the window of `tail`, air too. Requires a window.
  template <class Visit>
  void for_each_in_window(Cell tail, const Visit& visit) const {
    const Grid& grid = mine_.blocks.grid();
    const Index3 at = grid.index(tail);
    const int reach = static_cast<int>(half_widths_.size()) - 1;
    if (at.k + 1 == grid.counts().k) return;
    for (int j = std::max(at.j - reach, 0); j <= std::min(at.j + reach, grid.counts().j - 1); ++j) {
      const int half = half_widths_[j < at.j ? at.j - j : j - at.j];
      const Cell last = grid.cell({std::min(at.i + half, grid.counts().i - 1), j, at.k + 1});
      for (Cell head = grid.cell({std::max(at.i - half, 0), j, at.k + 1}); head <= last; ++head) {
        visit(head);
      }
    }
  }

 private:
  const Mine& mine_;
  const model::Rounding& rounding_;
  std::vector<int> half_widths_;  // of the window's rows, from the middle one outward
  std::vector<Arc> listed_;       // sorted, and none touches air
};

}  // namespace pitcut::audit
