#include "pits/width/square_slopes.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "pits/cell_nodes.hpp"
#include "support/zeroed_array.hpp"

namespace pitcut::pits {
namespace {

/// All that decides a square's stencil.
struct Situation {
  /// How many squares lie to the west, east, south and north, up to the stencils' reach.
  std::array<int, 4> room;
  /// Those of its cells, sorted and distinct.
  std::vector<std::uint32_t> stencils;

  friend bool operator==(const Situation&, const Situation&) = default;
};

std::set<std::array<int, 3>> offsets_in(const Situation& situation,
                                        const model::StrongPattern& of_cells, Index3 size) {
  const auto [west, east, south, north] = situation.room;
  std::set<std::array<int, 3>> offsets;
  for (const std::uint32_t stencil : situation.stencils) {
    for (const Index3 offset : of_cells.stencils[stencil]) {
      const int i = std::clamp(offset.i, -west, east);
      const int j = std::clamp(offset.j, -south, north);
      const bool wholly_outside =
          std::abs(i - offset.i) >= size.i || std::abs(j - offset.j) >= size.j;
      if (!wholly_outside) offsets.insert({i, j, offset.k});
    }
  }
  return offsets;
}

}  // namespace

model::StrongPattern square_slopes(const Grid& grid, const SlopeCones& cones,
                                   const model::StrongPattern& of_cells, const Squares& squares) {
  // In one round cone, a shortened offset is in the cone too, and so is implied already.
  if (of_cells.stencil_of_cell.empty() && cones.zones.front().bearings().size() == 1)
    return of_cells;

  Index3 reach;
  for (const auto& stencil : of_cells.stencils) reach = widened(reach, stencil);
  model::StrongPattern pattern{.stencils = {}};
  ZeroedArray<std::uint32_t> stencil_of_square(grid.cell_count());
  std::map<std::set<std::array<int, 3>>, std::uint32_t> number_of_offsets;
  std::map<std::pair<std::array<int, 4>, std::vector<std::uint32_t>>, std::uint32_t> known;
  const auto stencil_in = [&](const Situation& situation) {
    const auto [entry, is_new] = known.try_emplace({situation.room, situation.stencils});
    if (!is_new) return entry->second;
    const auto [offsets, are_new] = number_of_offsets.emplace(
        offsets_in(situation, of_cells, squares.size()), pattern.stencils.size());
    if (are_new) {
      std::vector<Index3>& stencil = pattern.stencils.emplace_back();
      for (const auto [i, j, k] : offsets->first) stencil.push_back({i, j, k});
    }
    return entry->second = offsets->second;
  };

  Situation situation{};
  Situation previous{};
  std::uint32_t stencil = 0;
  for (Cell cell = 0; cell < grid.cell_count(); ++cell) {
    const Index3 at = grid.index(cell);
    if (!squares.starts_at(at)) continue;
    const Index3 beyond = squares.last() - at;
    situation.room = {std::min(at.i, reach.i), std::min(beyond.i, reach.i), std::min(at.j, reach.j),
                      std::min(beyond.j, reach.j)};
    std::vector<std::uint32_t>& stencils = situation.stencils;
    stencils.clear();
    squares.for_each_offset([&](Index3 offset) {
      const std::uint32_t own = of_cells.stencil_index(grid.cell(at + offset));
      if (std::find(stencils.begin(), stencils.end(), own) == stencils.end())
        stencils.push_back(own);
    });
    std::sort(stencils.begin(), stencils.end());
    if (situation != previous) stencil = stencil_in(previous = situation);
    stencil_of_square[cell] = stencil;
  }
  pattern.stencil_of_cell = std::move(stencil_of_square).share();
  return pattern;
}

}  // namespace pitcut::pits
