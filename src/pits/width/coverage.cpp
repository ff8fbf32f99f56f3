#include "pits/width/coverage.hpp"

#include <algorithm>
#include <utility>

namespace pitcut::pits {

Coverage::Coverage(const Grid& grid, const Squares& squares)
    : grid_(grid), squares_(squares), covered_(grid.cell_count()), scores_(grid.cell_count()) {}

void Coverage::cover(std::span<const Cell> cells, std::vector<CellRun>& added) {
  const std::size_t before = added.size();
  Cell next = 0;  // after the last run
  for (const Cell cell : cells) {
    if (std::exchange(covered_[cell], 1) != 0) continue;
    if (added.size() > before && cell == next &&
        added.back().first.i + added.back().length < grid_.counts().i) {
      ++added.back().length;
    } else {
      added.push_back({grid_.index(cell), 1});
    }
    next = cell + 1;
  }
  for (const CellRun& run : std::span(added).subspan(before)) count(run);
}

void Coverage::count(const CellRun& run) {
  const Index3 size = squares_.size();
  const int end = run.first.i + run.length;
  const Index3 from = squares_.first_holding(run.first);
  const Index3 to = squares_.clamped({end - 1, run.first.j, run.first.k});
  for (int j = from.j; j <= to.j; ++j) {
    std::int16_t* scores = &scores_[grid_.cell({0, j, from.k})];
    for (int i = from.i; i <= to.i; ++i) {
      const int shared = std::min(i + size.i, end) - std::max(i, run.first.i);
      scores[i] += scores[i] == ruled_out ? 0 : shared;
    }
  }
}

// The four extreme squares between them hold every cell of the others.
bool Coverage::is_near(Index3 cell) const {
  const Index3 from = squares_.first_holding(cell);
  const Index3 to = squares_.clamped(cell);
  const auto score = [&](int i, int j) { return scores_[grid_.cell({i, j, cell.k})]; };
  return (score(from.i, from.j) | score(to.i, from.j) | score(from.i, to.j) | score(to.i, to.j)) !=
         0;
}

Coverage::Choice Coverage::best_holding(Index3 cell) const {
  const Index3 centred = squares_.centred_on(cell);
  Choice best{centred, scores_[grid_.cell(centred)]};
  if (best.covered == squares_.size().i * squares_.size().j) return best;
  squares_.for_each_holding(cell, [&](Index3 square) {
    const int covered = scores_[grid_.cell(square)];
    if (covered > best.covered) best = {square, covered};
  });
  return best;
}

}  // namespace pitcut::pits
