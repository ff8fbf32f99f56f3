#include "pits/width/squares.hpp"

#include <cmath>

#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::pits {

Squares::Squares(const Grid& grid, double width) {
  constexpr double largest_square = 10'000;
  if (!(width > 0)) reject("the minimum width must be positive, not {}", width);
  const Index3 counts = grid.counts();
  const Vec3 side = grid.block_size();
  // 0.9 / 0.3 must make 3 blocks, whichever way it rounds.
  const double along_i = std::ceil(width / side.x * (1 - 1e-9));
  const double along_j = std::ceil(width / side.y * (1 - 1e-9));
  if (along_i > counts.i || along_j > counts.j) {
    reject("the minimum width {} is larger than the model, which is {} by {}", width,
           counts.i * side.x, counts.j * side.y);
  }
  if (along_i * along_j > largest_square) {
    reject("the minimum width {} makes squares of {} by {} blocks, over the limit of {} blocks",
           width, along_i, along_j, largest_square);
  }
  size_ = {static_cast<int>(along_i), static_cast<int>(along_j), 1};
  last_ = counts - size_;
}

void note_rounding(const Grid& grid, double width, const Context& context) {
  const Index3 size = Squares(grid, width).size();
  const double x = size.i * grid.block_size().x;
  const double y = size.j * grid.block_size().y;
  if (std::max(x, y) <= width * (1 + 1e-9)) return;
  log_note(context, compose("the width of {:g} was rounded up to {:g} by {:g}, which is {} by {} "
                            "whole blocks",
                            width, x, y, size.i, size.j));
}

}  // namespace pitcut::pits
