#include "model/layered/line_walk.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "model/cone.hpp"
#include "support/memory_budget.hpp"
#include "support/parallel.hpp"

namespace pitcut::model {
namespace {

/// A cell that a line meets, from the line's lower end, and the share of its bench that counts.
struct LineCell {
  Index3 offset;
  double share;
};

// A line that runs between two cells takes the one nearer its upper end.
std::vector<LineCell> cells_along(Index3 offset) {
  std::vector<LineCell> cells;
  for (int k = 0; k <= offset.k; ++k) {
    const auto part = [&](int whole) {
      return static_cast<int>(std::lround(1.0 * whole * k / offset.k));
    };
    cells.push_back({{part(offset.i), part(offset.j), k}, k == 0 || k == offset.k ? 0.5 : 1});
  }
  return cells;
}

}  // namespace

LineWalk::LineWalk(const Grid& grid, const SlopeCones& cones, Index3 reach)
    : grid_(grid), cones_(cones), reach_(reach), benches_(grid.counts().k) {
  for_each_task(benches_.size(), [&](std::size_t k) { benches_[k] = survey(static_cast<int>(k)); });
  const BenchArcs box(reach);
  require_memory(static_cast<double>(box.columns.size() * cones.zones.size() * sizeof(double)),
                 "the layered slope rule", "use fewer zones or fewer `benches`");
  runs_.resize(box.columns.size());
  for (std::size_t place = 0; place < runs_.size(); ++place) {
    for (const Slope& slope : cones.zones) {
      runs_[place].push_back(run_per_bench(grid, slope, box.way(place)));
    }
  }
}

LineWalk::Bench LineWalk::survey(int k) const {
  Bench bench{{}, std::vector<std::vector<int>>(grid_.counts().j)};
  std::vector<bool> occurs(cones_.zones.size());
  for (int j = 0; j < grid_.counts().j; ++j) {
    const std::uint16_t* zones = zones_of_row(j, k);
    for (int i = 0; i < grid_.counts().i; ++i) {
      if (i > 0 && zones[i] == zones[i - 1]) continue;
      if (i > 0) bench.contacts[j].push_back(i);
      if (!occurs[zones[i]]) bench.zones.push_back(zones[i]);
      occurs[zones[i]] = true;
    }
  }
  return bench;
}

BenchArcs LineWalk::arcs_from(int k) const {
  BenchArcs arcs({reach_.i, reach_.j, std::min(reach_.k, grid_.counts().k - 1 - k)});
  for_each_task(arcs.columns.size(), [&](std::size_t place) {
    arcs.columns[place] =
        column_from(k, arcs.way(place) + Index3{0, 0, arcs.reach.k}, runs_[place]);
  });
  return arcs;
}

// The steepest and the flattest zone of each bench settle most arcs, and all of them in level
// layers.
ColumnArcs LineWalk::column_from(int k, Index3 highest, std::span<const double> runs) const {
  const auto half_runs = [&](int bench) {
    const auto [least, most] = std::ranges::minmax(benches_[bench].zones, {},
                                                   [&](std::uint16_t zone) { return runs[zone]; });
    return std::pair(runs[least] / 2, runs[most] / 2);
  };
  const double distance = distance_in_plan(grid_, highest);
  double least = 0;
  double most = 0;
  ColumnArcs column;
  for (int rise = 1; rise <= highest.k; ++rise) {
    for (const auto& halves : {half_runs(k + rise - 1), half_runs(k + rise)}) {
      least += halves.first;
      most += halves.second;
    }
    if (least >= distance) break;
    if (most >= distance) {
      BenchMask tails = column.some.empty() ? BenchMask(grid_.counts()) : column.some.back();
      add_tails(k, {highest.i, highest.j, rise}, runs, tails);
      if (tails.is_all(BenchMask::all)) break;
      if (!tails.is_all(0)) column.some.push_back(std::move(tails));
    }
    if (column.some.empty()) column.lowest = rise + 1;
  }
  return column;
}

// Along a row, the sum changes only where a cell of the line passes a contact between zones. So one
// walk serves each stretch between those places.
void LineWalk::add_tails(int k, Index3 offset, std::span<const double> runs,
                         BenchMask& tails) const {
  using Word = BenchMask::Word;
  constexpr int word_bits = BenchMask::word_bits;
  const Index3 counts = grid_.counts();
  const double distance = distance_in_plan(grid_, offset);
  const std::vector<LineCell> line = cells_along(offset);
  std::vector<const std::uint16_t*> zones(line.size());
  std::vector<Word> starts(tails.row_words());
  for (int j = 0; j < counts.j; ++j) {
    for (std::size_t n = 0; n < line.size(); ++n) {
      const Index3 step = line[n].offset;
      const int row = std::clamp(j + step.j, 0, counts.j - 1);
      zones[n] = zones_of_row(row, k + step.k);
      for (const int contact : benches_[k + step.k].contacts[row]) {
        const int i = contact - step.i;
        if (i > 0 && i < counts.i) starts[i / word_bits] |= Word{1} << i % word_bits;
      }
    }
    int begin = 0;
    const auto walk_up_to = [&](int end) {
      double sum = 0;
      for (std::size_t n = 0; n < line.size(); ++n) {
        sum +=
            line[n].share * runs[zones[n][std::clamp(begin + line[n].offset.i, 0, counts.i - 1)]];
      }
      if (sum >= distance) tails.add(begin, end, j);
      begin = end;
    };
    for (int word = 0; word < tails.row_words(); ++word) {
      for (Word& bits = starts[word]; bits != 0; bits &= bits - 1) {
        walk_up_to(word * word_bits + std::countr_zero(bits));
      }
    }
    walk_up_to(tails.row_words() * word_bits);
  }
}

}  // namespace pitcut::model
