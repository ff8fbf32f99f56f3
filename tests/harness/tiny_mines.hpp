#pragma once

#include <pitcut/mine.hpp>
#include <vector>

#include "harness/dice.hpp"

namespace pitcut::test {

/// Unit cubes with air, and by turns cones or listed arcs with cycles, loops and repeats. Some have
/// a window, listed weak arcs that coincide with others, and limits, which may conflict.
inline Mine tiny_mine(unsigned seed, Index3 counts) {
  Dice dice(seed);
  const Grid grid(counts);
  const std::size_t cells = grid.cell_count();
  std::vector<double> values(cells);
  std::vector<double> tonnes(cells);
  for (std::size_t cell = 0; cell < cells; ++cell) {
    values[cell] = dice.roll(3) == 0 ? dice.roll(90) / 10.0 : -dice.roll(20) / 10.0;
    tonnes[cell] = dice.roll(5);
  }
  Mine mine{{grid, BlockValues::from_values(values), tonnes}, SlopeCones{.benches = counts.k}};
  if (dice.roll(3) == 0) {
    std::vector<StrongArc> arcs(cells);
    for (StrongArc& arc : arcs) arc = {dice.cell(cells), dice.cell(cells)};
    arcs.push_back(arcs.front());
    mine.slopes = Precedence{arcs};
  }
  if (dice.roll(2) == 0) mine.window = WeakWindow{2, dice.roll(8) == 0 ? 1e9 : 0.25};
  std::vector<WeakArc> weak(dice.roll(2) * cells * 2);
  for (WeakArc& arc : weak) arc = {dice.cell(cells), dice.cell(cells), dice.roll(8) / 10.0};
  mine.weak_arcs = weak;
  if (dice.roll(2) == 0) {
    std::vector<Limit> limits(cells);
    for (const Limit limit : {Limit::must_mine, Limit::must_leave}) {
      limits[dice.cell(cells)] = limit;
    }
    mine.limits = limits;
  }
  return mine;
}

}  // namespace pitcut::test
