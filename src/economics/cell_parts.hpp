#pragma once

#include <cstddef>
#include <limits>
#include <pitcut/grid.hpp>
#include <pitcut/shared_array.hpp>

namespace pitcut::economics {

/// Rock of one kind in a cell: a row of the model, or the cell's fill.
struct RockPart {
  static constexpr std::size_t no_row = std::numeric_limits<std::size_t>::max();

  Cell cell = 0;
  /// Its place in the model's columns. Fill has that of its cell's first sub-block, or `no_row`.
  std::size_t row = no_row;
  /// 0 when the model has no tonnes.
  double tonnes = 0;
  bool is_fill = false;
};

/// The parts of each cell: its rows in the file's order, and then its fill. Without sub-blocks, row
/// n is cell n. What it gives for air has no meaning.
struct CellParts {
  std::size_t cell_count = 0;
  /// By row, or empty.
  SharedArray<double> tonnes{};
  /// By cell, or empty: the share that is fill, which is 1 where there is no row, and its tonnes.
  SharedArray<float> fill{};
  SharedArray<double> fill_tonnes{};
  /// With sub-blocks, a cell's rows are `rows[first[cell]]` up to `rows[first[cell + 1]]`.
  SharedArray<std::size_t> first{};
  SharedArray<std::size_t> rows{};

  [[nodiscard]] bool has_sub_blocks() const { return !first.empty(); }

  [[nodiscard]] std::size_t count(Cell cell) const {
    return row_count(cell) + (fill.empty() || fill[cell] == 0 ? 0 : 1);
  }

  [[nodiscard]] RockPart at(Cell cell, std::size_t number) const {
    const std::size_t row_parts = row_count(cell);
    if (number == row_parts) {
      return {cell, row_parts == 0 ? RockPart::no_row : row_of(cell, 0), fill_tonnes[cell], true};
    }
    const std::size_t row = row_of(cell, number);
    return {cell, row, tonnes.empty() ? 0 : tonnes[row]};
  }

  template <class Visit>
  void for_each(Cell cell, const Visit& visit) const {
    for (std::size_t number = 0, end = count(cell); number < end; ++number) visit(at(cell, number));
  }

 private:
  [[nodiscard]] std::size_t row_count(Cell cell) const {
    if (has_sub_blocks()) return first[cell + 1] - first[cell];
    return fill.empty() || fill[cell] != 1 ? 1 : 0;
  }
  [[nodiscard]] std::size_t row_of(Cell cell, std::size_t number) const {
    return has_sub_blocks() ? rows[first[cell] + number] : cell;
  }
};

}  // namespace pitcut::economics
