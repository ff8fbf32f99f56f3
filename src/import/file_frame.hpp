#pragma once

#include <pitcut/grid.hpp>

namespace pitcut::importer {

/// A model's cells as its file gives their positions: in its own coordinates, or by indices.
struct FileFrame {
  /// What a row for the whole of this cell would hold.
  [[nodiscard]] Vec3 position(Cell cell) const;
  /// The indices of a row at this position, which may be outside the grid.
  [[nodiscard]] Index3 index_at(Vec3 position) const;

  /// Its z rises upward, even where the file's counts down.
  Grid grid{{1, 1, 1}};
  bool z_down = false;
  /// Where in its block a row lies: 0 at the lowest corner, 0.5 at the centre, 1 at the highest.
  double anchor = 0.5;
  /// A step along the grid's axes that takes any row's position well inside its cell.
  Vec3 inward{};
};

}  // namespace pitcut::importer
