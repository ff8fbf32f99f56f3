#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "pits/width/squares.hpp"
#include "support/zeroed_array.hpp"

namespace pitcut::pits {

/// Cells side by side in one row.
struct CellRun {
  Index3 first;
  int length;
};

/// How well a growing set of cells covers each square: the guide for crediting blocks to squares.
class Coverage {
 public:
  Coverage(const Grid& grid, const Squares& squares);

  [[nodiscard]] bool covers(Cell cell) const { return covered_[cell] != 0; }

  /// Adds cells, which are best given in rising order, and appends the runs of those that are new.
  void cover(std::span<const Cell> cells, std::vector<CellRun>& added);

  /// Marks a square, by its first cell, as one that can never be mined.
  void rule_out(Cell square) { scores_[square] = ruled_out; }
  [[nodiscard]] bool is_ruled_out(Index3 square) const { return scores_[grid_.cell(square)] < 0; }

  /// A quick test for whether any square that holds the cell is covered at all.
  [[nodiscard]] bool is_near(Index3 cell) const;

  struct Choice {
    Index3 square;
    /// How many of its cells are covered; negative if it is ruled out.
    int covered;
  };

  /// The best square that holds the cell. Among equals it is the one centred on the cell, and
  /// otherwise the first.
  [[nodiscard]] Choice best_holding(Index3 cell) const;

 private:
  static constexpr std::int16_t ruled_out = -1;

  void count(const CellRun& run);

  const Grid& grid_;
  const Squares& squares_;
  ZeroedArray<std::uint8_t> covered_;
  ZeroedArray<std::int16_t> scores_;  // by the square's first cell
};

}  // namespace pitcut::pits
