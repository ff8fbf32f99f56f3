#include "model/layered/line_walk.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "model/cone.hpp"
#include "model/strong_pattern.hpp"
#include "support/memory_budget.hpp"
#include "support/parallel.hpp"

namespace pitcut::model {
namespace {

/// A cell that a line meets, as an offset from its lower end, and the share of its bench's run that
/// counts.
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

  // A column of slopes has a contact at most cells, and then it is quicker to add up whole rows.
  constexpr std::size_t cells_per_contact = 8;
  std::size_t contacts = 0;
  for (const Bench& bench : benches_) {
    for (const std::vector<Contact>& row : bench.contacts) contacts += row.size();
  }
  if (contacts * cells_per_contact < grid.cell_count() || !are_round(cones)) return;
  run_of_cell_.reserve(grid.cell_count());
  for (const std::uint16_t zone : cones.zone_of_cell) run_of_cell_.push_back(runs_[0][zone]);
}

LineWalk::Bench LineWalk::survey(int k) const {
  Bench bench{{}, std::vector<std::vector<Contact>>(grid_.counts().j)};
  std::vector<bool> occurs(cones_.zones.size());
  for (int j = 0; j < grid_.counts().j; ++j) {
    const std::uint16_t* zones = zones_of_row(j, k);
    for (int i = 0; i < grid_.counts().i; ++i) {
      if (i > 0 && zones[i] == zones[i - 1]) continue;
      if (i > 0) bench.contacts[j].push_back({i, zones[i - 1], zones[i]});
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

// The steepest and the flattest zone of each bench bound a line's run. That decides most arcs for a
// whole bench at once, and all of them in level layers.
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
      if (run_of_cell_.empty()) {
        add_tails_by_contacts(k, {highest.i, highest.j, rise}, runs, tails);
      } else {
        add_tails_by_cells(k, {highest.i, highest.j, rise}, tails);
      }
      if (tails.is_all(BenchMask::all)) break;
      if (!tails.is_all(0)) column.some.push_back(std::move(tails));
    }
    if (column.some.empty()) column.lowest = rise + 1;
  }
  return column;
}

void LineWalk::add_tails_by_cells(int k, Index3 offset, BenchMask& tails) const {
  constexpr int word_bits = BenchMask::word_bits;
  const Index3 counts = grid_.counts();
  const double distance = distance_in_plan(grid_, offset);
  const std::vector<LineCell> line = cells_along(offset);
  std::vector<double> sums(counts.i);
  for (int j = 0; j < counts.j; ++j) {
    std::ranges::fill(sums, 0);
    for (const LineCell cell : line) {
      const Index3 step = cell.offset;
      const double* runs =
          &run_of_cell_[grid_.cell({0, std::clamp(j + step.j, 0, counts.j - 1), k + step.k})];
      const int first = std::max(0, -step.i);
      const int end = std::min(counts.i, counts.i - step.i);
      for (int i = 0; i < first; ++i) sums[i] += cell.share * runs[0];
      for (int i = first; i < end; ++i) sums[i] += cell.share * runs[i + step.i];
      for (int i = end; i < counts.i; ++i) sums[i] += cell.share * runs[counts.i - 1];
    }
    for (int first = 0; first < counts.i; first += word_bits) {
      // The bits past the row's end are as its last.
      BenchMask::Word reached = sums.back() >= distance ? BenchMask::all : 0;
      for (int i = std::min(first + word_bits, counts.i) - 1; i >= first; --i) {
        reached = reached << 1 | (sums[i] >= distance ? 1 : 0);
      }
      tails.row(j)[first / word_bits] |= reached;
    }
  }
}

// Along a row, the sum changes only where a cell of the line passes a contact between zones. So
// only the row's first line is walked, and each contact then adds its difference.
void LineWalk::add_tails_by_contacts(int k, Index3 offset, std::span<const double> runs,
                                     BenchMask& tails) const {
  using Word = BenchMask::Word;
  constexpr unsigned word_bits = BenchMask::word_bits;
  const Index3 counts = grid_.counts();
  const double distance = distance_in_plan(grid_, offset);
  const std::vector<LineCell> line = cells_along(offset);
  std::vector<double> change(counts.i);  // by i; all 0 between rows, as are these marks of them
  std::vector<Word> changes(tails.row_words());
  for (int j = 0; j < counts.j; ++j) {
    double sum = 0;
    for (const auto& [step, share] : line) {
      const int row = std::clamp(j + step.j, 0, counts.j - 1);
      sum += share * runs[zones_of_row(row, k + step.k)[std::clamp(step.i, 0, counts.i - 1)]];
      for (const Contact contact : benches_[k + step.k].contacts[row]) {
        const int i = contact.i - step.i;
        if (i <= 0 || i >= counts.i) continue;
        change[i] += share * (runs[contact.after] - runs[contact.before]);
        changes[i / word_bits] |= Word{1} << i % word_bits;
      }
    }
    for (int word = 0; word < tails.row_words(); ++word) {
      Word reached = sum >= distance ? BenchMask::all : 0;
      for (Word bits = std::exchange(changes[word], 0); bits != 0; bits &= bits - 1) {
        const int bit = std::countr_zero(bits);
        sum += std::exchange(change[word * word_bits + bit], 0);
        const Word onward = BenchMask::all << bit;
        reached = sum >= distance ? reached | onward : reached & ~onward;
      }
      tails.row(j)[word] |= reached;
    }
  }
}

}  // namespace pitcut::model
