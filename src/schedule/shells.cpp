#include "schedule/shells.hpp"

#include <functional>
#include <map>

#include "model/checks.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::schedule {

std::vector<Shell> tally_shells(const BlockModel& blocks, const Valuer& valuer, const PitSet& pits,
                                const Context& context) {
  const Grid& grid = blocks.grid();
  model::require_length(pits.pit_of_cell.size(), grid.cell_count(), "pit numbers");
  std::vector<Shell> shells(pits.pits.size());
  const auto bench_cells = static_cast<Cell>(grid.cell_count() / grid.counts().k);
  for (int k = grid.counts().k - 1; k >= 0; --k) {
    throw_if_stopped(context);
    const Cell first = grid.cell({0, 0, k});
    for (Cell cell = first; cell < first + bench_cells; ++cell) {
      const PitNumber pit = pits.pit_of_cell[cell];
      if (pit == 0 || blocks.is_air(cell)) continue;
      if (pit > shells.size()) reject("cell {} is in pit {} of {}", cell, pit, shells.size());
      Shell& shell = shells[pit - 1];
      if (shell.empty() || shell.back().bench != k) {
        shell.push_back({valuer.nothing(), k});
      }
      valuer.add(cell, shell.back());
    }
  }
  return shells;
}

Shell merge_shells(std::span<const Shell> shells) {
  std::map<int, Quantities, std::greater<>> by_bench;
  for (const Shell& shell : shells) {
    for (const BenchQuantities& part : shell) by_bench[part.bench] += part;
  }
  Shell merged;
  for (const auto& [bench, sums] : by_bench) merged.push_back({sums, bench});
  return merged;
}

Quantities sum_of(const Shell& shell, const Valuer& valuer) {
  Quantities sums = valuer.nothing();
  for (const Quantities& part : shell) sums += part;
  return sums;
}

}  // namespace pitcut::schedule
