#pragma once

// A study pads its model where a wall leaves it. Callers in C and Python lay their arrays out by
// the model's own grid, so results are cut back to that.

#include <algorithm>
#include <cstddef>
#include <pitcut/pit_set.hpp>
#include <pitcut/results.hpp>
#include <vector>

namespace pitcut::bindings {

template <class T>
std::vector<T> on_own_grid(const std::vector<T>& by_cell, const StudyRun& run) {
  const LoadedStudy& loaded = run.results.solved(run.loaded);
  if (loaded.margin.empty() || by_cell.empty()) return by_cell;
  const Grid& own = loaded.own_blocks().grid();
  std::vector<T> kept(own.cell_count());
  for (Cell cell = 0; cell < kept.size(); ++cell) {
    kept[cell] = by_cell[loaded.mine.blocks.grid().cell(own.index(cell) + loaded.margin.before)];
  }
  return kept;
}

inline PitSet on_own_grid(const PitSet& padded, const StudyRun& run) {
  const auto mined = [](const PitSet& set) {
    return set.pit_of_cell.size() -
           static_cast<std::size_t>(std::ranges::count(set.pit_of_cell, 0));
  };
  PitSet own{on_own_grid(padded.pit_of_cell, run), padded.pits};
  own.blocks_beyond = padded.blocks_beyond + mined(padded) - mined(own);
  return own;
}

}  // namespace pitcut::bindings
