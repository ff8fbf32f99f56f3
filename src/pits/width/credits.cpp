#include "pits/width/credits.hpp"

#include <algorithm>
#include <utility>

namespace pitcut::pits {

Credits::Credits(const BlockModel& blocks, const model::StrongPattern& slopes,
                 const Squares& squares, std::span<const Cell> barred_squares,
                 std::function<bool(Cell)> matters, std::function<bool(Cell)> is_ore)
    : blocks_(blocks),
      grid_(blocks.grid()),
      slopes_(slopes),
      squares_(squares),
      matters_(std::move(matters)),
      is_ore_(std::move(is_ore)),
      coverages_{Coverage(grid_, squares), Coverage(grid_, squares)},
      choices_(grid_.cell_count()) {
  for (const Cell square : barred_squares) {
    for (Coverage& coverage : coverages_) coverage.rule_out(square);
    mark_stale(grid_.index(square), grid_.index(square));
  }
  for (Cell cell = blocks.air().size(); cell-- > 0;) {
    if (blocks.is_air(cell)) closed_air_.push_back({cell, cell});
  }
}

void Credits::guide_by(std::span<const Cell> cells) {
  cover(Guide::optimal_pit, cells);
  open_air();
}

void Credits::note_mined(std::span<const Cell> cells) {
  cover(Guide::none, cells);
  cover(Guide::optimal_pit, cells);
}

void Credits::cover(Guide guide, std::span<const Cell> cells) {
  std::vector<CellRun> added;
  coverages_[static_cast<int>(guide)].cover(cells, added);
  for (const auto& [first, length] : added) {
    mark_stale(squares_.first_holding(first), squares_.clamped(first + Index3{length - 1, 0, 0}));
  }
}

/// Marks the cells of the squares from one corner to another.
void Credits::mark_stale(Index3 from, Index3 to) {
  const Coverage& mined_or_air = coverage(Guide::none);
  const Index3 end = to + squares_.size();
  for (int j = from.j; j < end.j; ++j) {
    const Cell row = grid_.cell({0, j, from.k});
    for (Cell cell = row + from.i; cell < row + end.i; ++cell) {
      Choice& choice = choices_[cell];
      if (choice.is_stale || choice.is_idle || mined_or_air.covers(cell)) continue;
      if (!choice.is_listed) {
        choice.is_idle = blocks_.is_air(cell) || !matters_(cell);
        if (choice.is_idle) continue;
        listed_.push_back(cell);
      }
      choice.is_listed = choice.is_stale = true;
    }
  }
}

// Cones lead upward, so the air of one bench is settled once that of the benches above is covered.
void Credits::open_air() {
  const Coverage& cleared = coverage(Guide::optimal_pit);
  const Cell bench = grid_.counts().i * grid_.counts().j;
  std::vector<Cell> opened;
  const auto cover_opened = [&] {
    std::reverse(opened.begin(), opened.end());
    note_mined(opened);
    opened.clear();
  };
  auto kept = closed_air_.begin();
  for (ClosedAir air : closed_air_) {
    if (!opened.empty() && air.cell / bench != opened.back() / bench) cover_opened();
    if (air.blocker == air.cell || cleared.covers(air.blocker)) {
      const Index3 at = grid_.index(air.cell);
      const auto stencil = slopes_.stencil(air.cell);
      const auto blocker = std::find_if(stencil.begin(), stencil.end(), [&](Index3 offset) {
        return grid_.contains(at + offset) && !cleared.covers(grid_.cell(at + offset));
      });
      if (blocker == stencil.end()) {
        opened.push_back(air.cell);
        continue;
      }
      air.blocker = grid_.cell(at + *blocker);
    }
    *kept++ = air;
  }
  closed_air_.erase(kept, closed_air_.end());
  cover_opened();
}

// Where nothing near is covered, a block keeps the square of the solve before.
void Credits::choose(Cell cell, Index3 at) {
  Choice& choice = choices_[cell];
  const Index3 size = squares_.size();
  Index3 square = squares_.centred_on(at);
  choice.is_stale = false;
  choice.earns = 0;
  for (int guide = 0; guide < 2; ++guide) {
    if (const Coverage& coverage = coverages_[guide]; coverage.is_near(at)) {
      const Coverage::Choice best = coverage.best_holding(at);
      square = best.square;
      const bool is_close = coverage.covers(cell) || best.covered >= std::min(size.i, size.j);
      if (is_close && is_ore_(cell)) choice.earns |= 1 << guide;
    }
    choice.place[guide] = at.i - square.i + (at.j - square.j) * size.i;
  }
}

void Credits::update(Guide guide, const std::function<void(Cell, Index3, Credit)>& apply) {
  const int index = static_cast<int>(guide);
  const int row = squares_.size().i;
  std::erase_if(listed_, [&](Cell cell) {
    if (coverage(Guide::none).covers(cell)) return true;
    Choice& choice = choices_[cell];
    const Index3 at = grid_.index(cell);
    if (choice.is_stale) choose(cell, at);
    const int place = choice.place[index];
    apply(cell, at, {at - Index3{place % row, place / row, 0}, (choice.earns >> index & 1) != 0});
    choice.is_listed = choice.earns != 0 || choice.place[0] != choice.place[1];
    return !choice.is_listed;
  });
}

}  // namespace pitcut::pits
