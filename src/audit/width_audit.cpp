#include "audit/width_audit.hpp"

#include <algorithm>
#include <numeric>

#include "audit/bench_space.hpp"
#include "model/checks.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::audit {
namespace {

/// Finds the largest square that all the blocks of each pit have, over the benches shown to it.
class FloorSearch {
 public:
  FloorSearch(const Grid& grid, std::size_t pit_count)
      : squares_(all_squares(grid)), largest_(pit_count + 1, unmined) {}

  /// Takes the bench into account for the pits from `first` on.
  void add(const BenchSpace& bench, PitNumber first) {
    std::vector<PitNumber> pits;
    std::size_t ceiling = 0;
    for (std::size_t pit = std::max(first, bench.first_pit()); pit < largest_.size(); ++pit) {
      largest_[pit] = std::min(largest_[pit], squares_.size() - 1);
      ceiling = std::max(ceiling, largest_[pit]);
      pits.push_back(static_cast<PitNumber>(pit));
    }
    bisect(bench, pits, 0, ceiling);
  }

  [[nodiscard]] std::optional<double> narrowest(std::size_t pit) const {
    if (largest_[pit] == unmined) return std::nullopt;
    return squares_[largest_[pit]].width;
  }

 private:
  static constexpr auto unmined = static_cast<std::size_t>(-1);

  /// Finds the largest square of each of `pits`, which is known to lie from `low` to `high`. Most
  /// floors are a few blocks wide, so the search doubles from `low` before it bisects.
  void bisect(const BenchSpace& bench, std::span<PitNumber> pits, std::size_t low,
              std::size_t high) {
    if (pits.empty()) return;
    if (low == high) {
      for (const PitNumber pit : pits) largest_[pit] = std::min(largest_[pit], low);
      return;
    }
    const std::size_t trial = std::min(2 * low + 1, (low + high + 1) / 2);
    const std::vector<std::int64_t> narrow = count_narrow(bench, squares_[trial]);
    const auto failed =
        std::partition(pits.begin(), pits.end(), [&](PitNumber pit) { return narrow[pit] == 0; });
    bisect(bench, {pits.begin(), failed}, trial, high);
    bisect(bench, {failed, pits.end()}, low, trial - 1);
  }

  [[nodiscard]] std::vector<std::int64_t> count_narrow(const BenchSpace& bench,
                                                       Square square) const {
    std::vector<std::int64_t> counts(largest_.size());
    bench.visit_narrow(square, [&](BenchSpace::NarrowBlock block) {
      ++counts[block.mined];
      if (block.wide != BenchSpace::never) --counts[block.wide];
    });
    std::partial_sum(counts.begin(), counts.end(), counts.begin());
    return counts;
  }

  std::vector<Square> squares_;
  std::vector<std::size_t> largest_;  // by pit number: an index into squares_
};

struct RockTally {
  std::int64_t blocks = 0;
  long double tonnes = 0;

  void add(const BlockModel& model, Cell cell, int sign) {
    blocks += sign;
    if (!model.tonnes().empty()) tonnes += sign * model.tonnes()[cell];
  }

  void store(const BlockModel& model, WidthFigures& figures) const {
    figures.narrow_blocks = blocks;
    if (model.tonnes().empty()) return;
    figures.narrow_tonnes = blocks == 0 ? 0 : static_cast<double>(tonnes);
  }
};

/// Checks the arguments. Without a width, the square is one block, which every block has.
Square required_square(const BlockModel& blocks, std::span<const PitNumber> pit_of_cell,
                       std::size_t pit_count, std::optional<double> width) {
  model::require_length(pit_of_cell.size(), blocks.grid().cell_count(), "pit numbers");
  if (pit_count > max_factors) reject("{} pits are over the limit of {}", pit_count, max_factors);
  return width ? square_of(blocks.grid(), *width) : Square{};
}

}  // namespace

WidthAudit audit_strip(const BlockModel& blocks, std::span<const PitNumber> pushback_of_cell,
                       PitNumber pushback, std::optional<double> width, const Context& context) {
  std::vector<PitNumber> alone(pushback_of_cell.size());
  std::transform(pushback_of_cell.begin(), pushback_of_cell.end(), alone.begin(),
                 [&](PitNumber number) { return number != 0 && number == pushback ? 1 : 0; });
  return audit_width(blocks, alone, 1, width, context);
}

std::vector<WidthFigures> audit_widths(const BlockModel& blocks,
                                       std::span<const PitNumber> pit_of_cell,
                                       std::size_t pit_count, std::optional<double> width,
                                       const Context& context) {
  const auto square = required_square(blocks, pit_of_cell, pit_count, width);
  FloorSearch floors(blocks.grid(), pit_count);
  std::vector<RockTally> changes(pit_count + 1);  // from the pit before
  // The lowest benches are the narrowest, so taking them first shortens the search on the others.
  for (int k = 0; k < blocks.grid().counts().k; ++k) {
    throw_if_stopped(context);
    const BenchSpace space(blocks, pit_of_cell, k, static_cast<PitNumber>(pit_count));
    floors.add(space, 1);
    if (!width) continue;
    space.visit_narrow(square, [&](BenchSpace::NarrowBlock block) {
      changes[block.mined].add(blocks, block.cell, 1);
      if (block.wide <= pit_count) changes[block.wide].add(blocks, block.cell, -1);
    });
  }
  std::vector<WidthFigures> figures(pit_count);
  RockTally tally;
  for (std::size_t pit = 1; pit <= pit_count; ++pit) {
    tally.blocks += changes[pit].blocks;
    tally.tonnes += changes[pit].tonnes;
    tally.store(blocks, figures[pit - 1]);
    figures[pit - 1].narrowest_floor = floors.narrowest(pit);
  }
  return figures;
}

}  // namespace pitcut::audit

namespace pitcut {

WidthAudit audit_width(const BlockModel& blocks, std::span<const PitNumber> pit_of_cell,
                       PitNumber pit, std::optional<double> width, const Context& context) {
  const auto square = audit::required_square(blocks, pit_of_cell, pit, width);
  WidthAudit audit;
  audit::RockTally total;
  for (int k = blocks.grid().counts().k - 1; k >= 0; --k) {
    throw_if_stopped(context);
    const audit::BenchSpace space(blocks, pit_of_cell, k, pit);
    if (space.mined_blocks() == 0) continue;
    audit::RockTally tally;
    space.visit_narrow(square, [&](audit::BenchSpace::NarrowBlock block) {
      if (block.wide <= pit) return;
      audit.narrow_cells.push_back(block.cell);
      tally.add(blocks, block.cell, 1);
      total.add(blocks, block.cell, 1);
    });
    audit::FloorSearch floors(blocks.grid(), pit);
    floors.add(space, pit);
    BenchWidth& bench = audit.benches.emplace_back(BenchWidth{{}, k, space.mined_blocks()});
    bench.narrowest_floor = floors.narrowest(pit);
    tally.store(blocks, bench);
    if (!audit.narrowest_floor || bench.narrowest_floor < audit.narrowest_floor) {
      audit.narrowest_floor = bench.narrowest_floor;
    }
  }
  total.store(blocks, audit);
  std::sort(audit.narrow_cells.begin(), audit.narrow_cells.end());
  return audit;
}

}  // namespace pitcut
