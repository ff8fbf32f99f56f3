#include "pits/width/coverage.hpp"

#include <algorithm>

#include "support/parallel.hpp"

namespace pitcut::pits {

Coverage::Coverage(const Grid& grid, const Squares& squares)
    : grid_(grid), squares_(squares), scores_(grid.cell_count()) {}

// Sums along rows and then across them, a whole bench at a time. Sums that run over the end of a
// row belong to no square, and are never read.
void Coverage::count(const std::vector<std::uint8_t>& covered) {
  const Index3 size = squares_.size();
  const std::size_t row = grid_.counts().i;
  const std::size_t bench = row * grid_.counts().j;
  parallel_for(0, grid_.counts().k, [&](int k) {
    const std::uint8_t* cells = &covered[k * bench];
    std::int16_t* scores = &scores_[k * bench];
    std::fill_n(scores, bench, 0);
    if (std::find(cells, cells + bench, 1) == cells + bench) return;
    std::vector<std::int16_t> along(bench);
    for (std::size_t by = 0; by < static_cast<std::size_t>(size.i); ++by) {
      for (std::size_t n = 0; n + by < bench; ++n) along[n] += cells[n + by];
    }
    for (std::size_t by = 0; by < size.j * row; by += row) {
      for (std::size_t n = 0; n + by < bench; ++n) scores[n] += along[n + by];
    }
  });
}

// The four extreme squares between them hold every cell of the others.
bool Coverage::is_near(Index3 cell) const {
  const Index3 from = squares_.clamped(cell - squares_.size() + Index3{1, 1, 1});
  const Index3 to = squares_.clamped(cell);
  const auto score = [&](int i, int j) { return scores_[grid_.cell({i, j, cell.k})]; };
  return (score(from.i, from.j) | score(to.i, from.j) | score(from.i, to.j) | score(to.i, to.j)) !=
         0;
}

Coverage::Choice Coverage::best_holding(Index3 cell) const {
  const Index3 centred = squares_.centred_on(cell);
  Choice best{centred, scores_[grid_.cell(centred)]};
  if (best.covered == preferred) return best;
  squares_.for_each_holding(cell, [&](Index3 square) {
    const int covered = scores_[grid_.cell(square)];
    if (covered > best.covered) best = {square, covered};
  });
  return best;
}

}  // namespace pitcut::pits
