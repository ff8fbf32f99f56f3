#pragma once

// What a wide pit or pushback must be, checked in the plainest way.

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

#include "harness/reference.hpp"

namespace pitcut::test {

inline bool has_width(const BlockModel& blocks, const Members& mined, double width) {
  const Grid& grid = blocks.grid();
  const Index3 size{static_cast<int>(std::ceil(width / grid.block_size().x)),
                    static_cast<int>(std::ceil(width / grid.block_size().y)), 0};
  Members roomy(mined.size());
  for (Cell first = 0; first < mined.size(); ++first) {
    std::vector<Cell> square;
    for (int n = 0; n < size.i * size.j; ++n) {
      const Index3 at = grid.index(first) + Index3{n % size.i, n / size.i, 0};
      if (grid.contains(at) && (mined[grid.cell(at)] || blocks.is_air(grid.cell(at)))) {
        square.push_back(grid.cell(at));
      }
    }
    if (std::ssize(square) < std::ptrdiff_t{size.i} * size.j) continue;
    for (const Cell cell : square) roomy[cell] = 1;
  }
  return std::equal(mined.begin(), mined.end(), roomy.begin(), std::less_equal());
}

/// The reference lists arcs by rising tail, so one pass carries slopes through air.
inline bool keeps_slopes(const BlockModel& blocks, const ClosureGraph& graph, Members mined) {
  for (const HardArc arc : graph.hard_arcs)
    mined[arc.to] |= mined[arc.from] && blocks.is_air(arc.to);
  return is_closed(graph, mined);
}

}  // namespace pitcut::test
