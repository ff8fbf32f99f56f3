#pragma once

#include <cmath>
#include <pitcut/mine.hpp>
#include <vector>

#include "harness/dice.hpp"

namespace pitcut::test {

/// Ore bodies whose grade falls from their centres, so that the pits grow with the factor, under
/// hills and with pockets of air.
inline BlockModel ore_under_hills(Dice& dice, const Grid& grid) {
  const std::size_t cells = grid.cell_count();
  const std::vector<Index3> centres{
      grid.index(dice.cell(cells)),
      grid.index(dice.cell(cells)),
      {grid.counts().i / 2, grid.counts().j / 2, grid.counts().k / 2}};
  const double along_i = dice.between(2, 7) / 10.0;
  const double along_j = dice.between(0, 7) / 10.0;
  const double relief = dice.between(1, 4) / 2.0;
  const bool has_pockets = dice.one_in(3);
  std::vector<double> tonnes(cells);
  std::vector<double> grades(cells);
  std::vector<std::uint8_t> absent(cells);
  for (Cell cell = 0; cell < cells; ++cell) {
    const Index3 at = grid.index(cell);
    tonnes[cell] = dice.between(1, 3);
    for (const Index3 centre : centres) {
      const auto [i, j, k] = at - centre;
      grades[cell] += dice.between(5, 15) / (10.0 + i * i + j * j + k * k);
    }
    const double dip = relief * (1 + std::sin(along_i * at.i + along_j * at.j));
    absent[cell] = at.k >= grid.counts().k - dip || (has_pockets && dice.one_in(30)) ? 1 : 0;
  }
  return {grid, BlockValues::from_grades(tonnes, grades, 8, 3, 1), tonnes, absent};
}

}  // namespace pitcut::test
