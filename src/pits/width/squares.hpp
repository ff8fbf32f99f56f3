#pragma once

#include <algorithm>
#include <pitcut/context.hpp>
#include <pitcut/grid.hpp>

namespace pitcut::pits {

/// The squares of one width that lie wholly inside a grid. A square is named by its first cell.
class Squares {
 public:
  /// Rounds the width up to whole blocks. Throws `InputError` unless it is positive and fits.
  Squares(const Grid& grid, double width);

  /// In blocks; k is 1.
  [[nodiscard]] Index3 size() const { return size_; }
  /// The last square on each axis.
  [[nodiscard]] Index3 last() const { return last_; }

  [[nodiscard]] bool starts_at(Index3 at) const { return at.i <= last_.i && at.j <= last_.j; }

  /// The nearest square to one that may lie partly outside.
  [[nodiscard]] Index3 clamped(Index3 at) const {
    return {std::clamp(at.i, 0, last_.i), std::clamp(at.j, 0, last_.j), at.k};
  }

  /// The square that has the cell nearest its middle.
  [[nodiscard]] Index3 centred_on(Index3 cell) const {
    return clamped(cell - Index3{size_.i / 2, size_.j / 2, 0});
  }

  /// The first of the squares that hold the cell. The last is `clamped(cell)`.
  [[nodiscard]] Index3 first_holding(Index3 cell) const {
    return clamped(cell - size_ + Index3{1, 1, 1});
  }

  /// Calls `visit(offset)` for each cell of a square, from its first.
  template <class Visit>
  void for_each_offset(const Visit& visit) const {
    for (int j = 0; j < size_.j; ++j) {
      for (int i = 0; i < size_.i; ++i) visit(Index3{i, j, 0});
    }
  }

  /// Calls `visit(square)` for each square that holds the cell.
  template <class Visit>
  void for_each_holding(Index3 cell, const Visit& visit) const {
    const Index3 from = first_holding(cell);
    const Index3 to = clamped(cell);
    for (int j = from.j; j <= to.j; ++j) {
      for (int i = from.i; i <= to.i; ++i) visit(Index3{i, j, cell.k});
    }
  }

 private:
  Index3 size_;
  Index3 last_;
};

/// Says so if the squares are larger than the width that was asked for.
void note_rounding(const Grid& grid, double width, const Context& context);

}  // namespace pitcut::pits
