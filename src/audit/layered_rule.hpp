#pragma once

// The layered slope rule, by a plain walk along each line. It shares no code with the patterns.

#include <cstdint>
#include <pitcut/mine.hpp>
#include <vector>

namespace pitcut::audit {

/// For each column that a cone meets, the offset of its lowest cell there. Sorted by j, then i.
[[nodiscard]] std::vector<Index3> cone_surface(const Grid& grid, const Slope& slope, int benches);

/// The grid must outlive this.
class LayeredRule {
 public:
  LayeredRule(const Grid& grid, const SlopeCones& cones, int benches);

  [[nodiscard]] bool is_arc(Cell from, Cell to) const;

  /// In each column, calls `visit(head)` for the lowest cell that `tail` has an arc to. A column is
  /// skipped from the first cell for which `is_settled` holds.
  template <class IsSettled, class Visit>
  void for_each_head(Cell tail, const IsSettled& is_settled, const Visit& visit) const {
    const Index3 at = grid_.index(tail);
    for (const Column& column : columns_) {
      for (Index3 head = at + column.lowest; head.k - at.k <= benches_; ++head.k) {
        if (!grid_.contains(head) || is_settled(grid_.cell(head))) break;
        if (!reaches(tail, column, head.k - at.k)) continue;
        visit(grid_.cell(head));
        break;
      }
    }
  }

 private:
  /// A column of cells that the flattest zone's cone reaches.
  struct Column {
    /// The offset of that cone's lowest cell in it.
    Index3 lowest;
    double distance;
    /// By zone: how far a wall moves toward it in one bench.
    std::vector<double> runs;
  };

  /// Requires that the line's upper end is in the grid.
  [[nodiscard]] bool reaches(Cell tail, const Column& column, int rise) const;

  const Grid& grid_;
  int benches_;
  SharedArray<std::uint16_t> zone_of_cell_;
  std::vector<Column> columns_;  // sorted by j, then i
};

}  // namespace pitcut::audit
