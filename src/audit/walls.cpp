#include "audit/walls.hpp"

#include <algorithm>
#include <vector>

#include "audit/refute.hpp"

namespace pitcut::audit {

void check_walls(const Mine& mine, const StrongRule& slopes,
                 std::span<const PitNumber> ring_of_cell, std::size_t pit_count) {
  const Grid& grid = mine.blocks.grid();
  for (Cell cell = 0; cell < mine.limits.size(); ++cell) {
    if (mine.blocks.is_air(cell)) continue;
    if (mine.limits[cell] == Limit::must_mine && ring_of_cell[cell] > 1) {
      refute("the first pit leaves {}, which must be mined", cell_name(grid, cell));
    }
    if (mine.limits[cell] == Limit::must_leave && ring_of_cell[cell] <= pit_count) {
      refute("a pit holds {}, which must be left", cell_name(grid, cell));
    }
  }
  for (Cell tail = 0; tail < grid.cell_count(); ++tail) {
    const PitNumber ring = ring_of_cell[tail];
    if (ring > pit_count) continue;
    const auto is_alike = [&](Cell cell) { return ring_of_cell[cell] <= ring; };
    slopes.for_each_head(tail, is_alike, [&](Cell head) {
      if (ring_of_cell[head] <= ring) return;
      refute("{} is mined before {}, which it requires", cell_name(grid, tail),
             cell_name(grid, head));
    });
  }
}

// Air is numbered as the first pit that requires it. Arcs lead upward, so one pass from the floor
// finds those numbers.
void check_reported_walls(const Mine& mine, std::span<const PitNumber> pit_of_cell,
                          std::size_t pit_count) {
  const StrongRule slopes(mine);
  std::vector<PitNumber> rings(pit_of_cell.begin(), pit_of_cell.end());
  std::replace(rings.begin(), rings.end(), PitNumber{0}, static_cast<PitNumber>(pit_count + 1));
  for (Cell tail = 0; tail < mine.blocks.air().size(); ++tail) {
    if (rings[tail] > pit_count) continue;
    const auto is_alike = [&](Cell cell) { return rings[cell] <= rings[tail]; };
    slopes.for_each_head(tail, is_alike, [&](Cell head) {
      if (mine.blocks.is_air(head)) rings[head] = std::min(rings[head], rings[tail]);
    });
  }
  check_walls(mine, slopes, rings, pit_count);
}

}  // namespace pitcut::audit
