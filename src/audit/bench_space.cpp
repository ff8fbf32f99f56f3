#include "audit/bench_space.hpp"

#include <algorithm>
#include <cmath>

#include "support/reject.hpp"

namespace pitcut::audit {
namespace {

// A width of 0.3 must be three blocks of 0.1, whichever way the division rounds.
constexpr double width_tolerance = 1e-9;

/// Each entry becomes the greatest of the `length` that start at it, `stride` apart.
void slide_maximum(std::vector<PitNumber>& cells, int length, std::size_t stride) {
  for (int covered = 1; covered < length; covered *= 2) {
    const std::size_t step = std::min(covered, length - covered) * stride;
    for (std::size_t at = 0; at + step < cells.size(); ++at) {
      cells[at] = std::max(cells[at], cells[at + step]);
    }
  }
}

/// Each entry becomes the least of the `length` that end at it, `stride` apart.
void slide_minimum(std::vector<PitNumber>& cells, int length, std::size_t stride) {
  for (int covered = 1; covered < length; covered *= 2) {
    const std::size_t step = std::min(covered, length - covered) * stride;
    for (std::size_t at = cells.size(); at-- > step;) {
      cells[at] = std::min(cells[at], cells[at - step]);
    }
  }
}

}  // namespace

Square square_of(const Grid& grid, double width) {
  if (!(width > 0)) reject("a width must be positive, not {}", width);
  const Vec3 size = grid.block_size();
  const double i = std::max(1.0, std::ceil(width / size.x - width_tolerance));
  const double j = std::max(1.0, std::ceil(width / size.y - width_tolerance));
  if (i > grid.counts().i || j > grid.counts().j) {
    reject("a width of {} is larger than the model, which is {} by {} in plan", width,
           grid.counts().i * size.x, grid.counts().j * size.y);
  }
  return {static_cast<int>(i), static_cast<int>(j), std::min(i * size.x, j * size.y)};
}

std::vector<Square> all_squares(const Grid& grid) {
  const Vec3 size = grid.block_size();
  std::vector<Square> squares;
  for (int i = 1, j = 1; i <= grid.counts().i && j <= grid.counts().j;) {
    const double width = std::min(i * size.x, j * size.y);
    squares.push_back({i, j, width});
    if (i * size.x <= width + width_tolerance * size.x) ++i;
    if (j * size.y <= width + width_tolerance * size.y) ++j;
  }
  return squares;
}

BenchSpace::BenchSpace(const BlockModel& blocks, std::span<const PitNumber> pit_of_cell, int bench,
                       PitNumber last_pit)
    : blocks_(blocks),
      pit_of_cell_(pit_of_cell),
      last_pit_(last_pit),
      low_{blocks.grid().counts().i, blocks.grid().counts().j, bench},
      high_{-1, -1, bench} {
  const Index3 counts = blocks.grid().counts();
  Cell cell = blocks.grid().cell({0, 0, bench});
  for (int j = 0; j < counts.j; ++j) {
    for (int i = 0; i < counts.i; ++i, ++cell) {
      const PitNumber pit = pit_of_cell[cell];
      if (pit == 0 || pit > last_pit || blocks.is_air(cell)) continue;
      ++mined_blocks_;
      first_pit_ = std::min(first_pit_, pit);
      low_ = {std::min(low_.i, i), std::min(low_.j, j), bench};
      high_ = {std::max(high_.i, i), j, bench};
    }
  }
}

PitNumber BenchSpace::opens(Cell cell) const {
  if (blocks_.is_air(cell)) return 0;
  const PitNumber pit = pit_of_cell_[cell];
  return pit == 0 || pit > last_pit_ ? never : pit;
}

void BenchSpace::visit_narrow(Square square, const std::function<void(NarrowBlock)>& visit) const {
  if (mined_blocks_ == 0) return;
  const Grid& grid = blocks_.grid();
  const Index3 first{std::max(0, low_.i - square.i + 1), std::max(0, low_.j - square.j + 1),
                     low_.k};
  const std::size_t columns = std::min(grid.counts().i, high_.i + square.i) - first.i;
  const int rows = std::min(grid.counts().j, high_.j + square.j) - first.j;

  // An extra column and row that never open keep a square from crossing the edge into the next row.
  const std::size_t stride = columns + 1;
  std::vector<PitNumber> wide(stride * (rows + 1), never);
  for (int row = 0; row < rows; ++row) {
    const Cell start = grid.cell(first + Index3{0, row, 0});
    for (Cell column = 0; column < columns; ++column) {
      wide[row * stride + column] = opens(start + column);
    }
  }
  slide_maximum(wide, square.i, 1);
  slide_maximum(wide, square.j, stride);
  slide_minimum(wide, square.i, 1);
  slide_minimum(wide, square.j, stride);

  for (int row = 0; row < rows; ++row) {
    const Cell start = grid.cell(first + Index3{0, row, 0});
    for (Cell column = 0; column < columns; ++column) {
      const PitNumber mined = opens(start + column);
      const PitNumber from = wide[row * stride + column];
      if (mined != 0 && mined < from) visit({start + column, mined, from});
    }
  }
}

}  // namespace pitcut::audit
