#pragma once

// Columns as they are held between reading the rows and placing them in a grid.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <pitcut/grid.hpp>
#include <pitcut/shared_array.hpp>
#include <span>
#include <vector>

#include "support/zeroed_array.hpp"

namespace pitcut::formats {

/// The cell of a row that was dropped.
inline constexpr Cell no_cell = std::numeric_limits<Cell>::max();

/// A growing column of numbers, in pages that are given back as it moves into a grid.
class RowColumn {
 public:
  RowColumn() = default;
  /// If exactly `expected` rows come, and they are the cells in order, they are never copied.
  explicit RowColumn(std::size_t expected) : expected_(expected) {}

  void append(std::span<const double> numbers);

  template <class Visit>
  void for_each(const Visit& visit) const {
    for (const Page& page : pages_) {
      std::for_each_n(page.numbers.begin(), std::min(page.numbers.size(), rows_ - page.first_row),
                      visit);
    }
  }

  /// By cell; 0 where there is no row. An empty `cell_of_row` stands for the rows in order.
  [[nodiscard]] SharedArray<double> into_cells(std::span<const Cell> cell_of_row,
                                               std::size_t cells) &&;
  [[nodiscard]] SharedArray<double> into_rows() && {
    const std::size_t rows = rows_;
    return std::move(*this).into_cells({}, rows);
  }

 private:
  struct Page {
    ZeroedArray<double> numbers;
    std::size_t first_row = 0;
  };

  void touch_ahead(Page& page);

  std::size_t expected_ = 0;
  std::size_t rows_ = 0;
  std::size_t touched_rows_ = 0;
  std::vector<Page> pages_;
};

/// A chunk's coordinates on one axis. A lattice has few, so each row holds only a two-byte code.
struct CodedColumn {
  CodedColumn() = default;
  /// Takes at most 2^16 numbers.
  explicit CodedColumn(std::span<const double> numbers);

  [[nodiscard]] double operator[](std::size_t row) const { return values[codes[row]]; }

  /// By code.
  std::vector<double> values;
  std::vector<std::uint32_t> counts;
  /// By row.
  std::vector<std::uint16_t> codes;
};

/// Where the rows of one chunk lie.
struct PositionChunk {
  [[nodiscard]] std::size_t size() const { return centres[0].codes.size(); }
  [[nodiscard]] Vec3 centre(std::size_t row) const {
    return {centres[0][row], centres[1][row], centres[2][row]};
  }
  [[nodiscard]] bool has_sides() const { return !sides[0].codes.empty(); }

  std::size_t first_row = 0;
  /// Centroids or indices.
  std::array<CodedColumn, 3> centres;
  std::array<CodedColumn, 3> sides;
};

}  // namespace pitcut::formats
