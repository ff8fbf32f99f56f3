#include "planning/shells.hpp"

#include <functional>
#include <map>

#include "model/checks.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut {

std::optional<double> Quantities::strip_ratio() const {
  if (ore_tonnes == 0) return std::nullopt;
  return waste_tonnes / ore_tonnes;
}

std::optional<double> Quantities::grade(std::size_t metal) const {
  if (ore_tonnes == 0) return std::nullopt;
  return grade_tonnes.at(metal) / ore_tonnes;
}

Quantities& Quantities::operator+=(const Quantities& other) {
  blocks += other.blocks;
  ore_blocks += other.ore_blocks;
  ore_tonnes += other.ore_tonnes;
  waste_tonnes += other.waste_tonnes;
  value += other.value;
  grade_tonnes.resize(std::max(grade_tonnes.size(), other.grade_tonnes.size()));
  for (std::size_t metal = 0; metal < other.grade_tonnes.size(); ++metal) {
    grade_tonnes[metal] += other.grade_tonnes[metal];
  }
  return *this;
}

namespace planning {
namespace {

void add_block(const BlockModel& blocks, std::span<const Metal> metals, Cell cell,
               Quantities& sums) {
  const double tonnes = blocks.tonnes().empty() ? 0 : blocks.tonnes()[cell];
  ++sums.blocks;
  sums.value += blocks.values().at(cell, 1);
  if (!blocks.values().is_ore(cell, 1)) {
    sums.waste_tonnes += tonnes;
    return;
  }
  ++sums.ore_blocks;
  sums.ore_tonnes += tonnes;
  for (std::size_t metal = 0; metal < metals.size(); ++metal) {
    sums.grade_tonnes[metal] += tonnes * metals[metal].grade[cell];
  }
}

}  // namespace

std::vector<Shell> tally_shells(const BlockModel& blocks, std::span<const Metal> metals,
                                const PitSet& pits, const Context& context) {
  const Grid& grid = blocks.grid();
  model::require_length(pits.pit_of_cell.size(), grid.cell_count(), "pit numbers");
  for (const Metal& metal : metals) {
    model::require_length(metal.grade.size(), grid.cell_count(), "grades");
  }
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
        shell.push_back({{.grade_tonnes = std::vector<double>(metals.size())}, k});
      }
      add_block(blocks, metals, cell, shell.back());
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

Quantities sum_of(const Shell& shell, std::size_t metals) {
  Quantities sums{.grade_tonnes = std::vector<double>(metals)};
  for (const Quantities& part : shell) sums += part;
  return sums;
}

}  // namespace planning
}  // namespace pitcut
