#include "audit/breaches.hpp"

#include <algorithm>

#include "audit/requirements.hpp"
#include "model/checks.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::audit {
namespace {

/// Counts one rule's breaches in every pit. Pits are counted from 0 here, and their count stands
/// for never.
class Tally {
 public:
  explicit Tally(std::size_t pits) : breaches_(pits), mended_(pits + 1) {}

  /// A block that is at fault in the pits from `first` up to `end`.
  void add(std::size_t first, std::size_t end, Breaches::Example example) {
    if (first >= end) return;
    Breaches& breaches = breaches_[first];
    ++breaches.blocks;
    ++mended_[end];
    if (breaches.examples.size() < Breaches::most_examples) breaches.examples.push_back(example);
  }

  std::vector<Breaches> by_pit() && {
    for (std::size_t pit = 1; pit < breaches_.size(); ++pit) {
      breaches_[pit].blocks += breaches_[pit - 1].blocks - mended_[pit];
    }
    return std::move(breaches_);
  }

 private:
  std::vector<Breaches> breaches_;
  std::vector<std::size_t> mended_;
};

/// The first pit that holds each cell, counted as in `Tally`. Air is in none.
struct FirstPit {
  std::span<const PitNumber> numbers;
  std::size_t pits;

  std::size_t operator()(Cell cell) const { return numbers[cell] == 0 ? pits : numbers[cell] - 1; }
};

/// Follows the slopes from each pit's blocks in turn, so that a cell is reached first from the
/// earliest pit that needs it.
std::vector<Breaches> slope_breaches(const Mine& mine, FirstPit first_pit, const Context& context) {
  std::vector<Cell> mined;
  for (Cell cell = 0; cell < first_pit.numbers.size(); ++cell) {
    if (first_pit(cell) < first_pit.pits) mined.push_back(cell);
  }
  std::stable_sort(mined.begin(), mined.end(),
                   [&](Cell a, Cell b) { return first_pit(a) < first_pit(b); });

  const Requirements arcs(mine, Requirements::Direction::needs);
  std::vector<bool> reached(first_pit.numbers.size());
  Tally tally(first_pit.pits);
  for (const Cell start : mined) {
    throw_if_stopped(context);
    arcs.spread(start, [&](Cell cell) {
      // A block that is mined in time is a start of its own.
      if (reached[cell] || first_pit(cell) <= first_pit(start)) return false;
      reached[cell] = true;
      if (!mine.blocks.is_air(cell)) tally.add(first_pit(start), first_pit(cell), {cell, start});
      return true;
    });
  }
  return std::move(tally).by_pit();
}

std::vector<Breaches> limit_breaches(const Mine& mine, FirstPit first_pit) {
  Tally tally(first_pit.pits);
  for (Cell cell = 0; cell < mine.limits.size(); ++cell) {
    if (mine.blocks.is_air(cell)) continue;
    if (mine.limits[cell] == Limit::must_mine) tally.add(0, first_pit(cell), {cell});
    if (mine.limits[cell] == Limit::must_leave) tally.add(first_pit(cell), first_pit.pits, {cell});
  }
  return std::move(tally).by_pit();
}

std::vector<PitNumber> without_air(const BlockModel& blocks, std::span<const PitNumber> numbers,
                                   std::size_t pits) {
  model::require_length(numbers.size(), blocks.grid().cell_count(), "pit numbers");
  std::vector<PitNumber> cleared(numbers.begin(), numbers.end());
  for (Cell cell = 0; cell < cleared.size(); ++cell) {
    if (blocks.is_air(cell)) cleared[cell] = 0;
  }
  const PitNumber highest = *std::max_element(cleared.begin(), cleared.end());
  if (highest > pits) {
    reject(
        "the pits are numbered up to {}, but the factors number {}; give each pit's factor with "
        "`factors`",
        highest, pits);
  }
  return cleared;
}

}  // namespace

std::vector<Verdict> verify_numbered_pits(const Mine& mine, std::span<const PitNumber> pit_of_cell,
                                          const SolveOptions& options, const Context& context) {
  const std::size_t count = options.factors.size();
  const std::vector<PitNumber> numbers = without_air(mine.blocks, pit_of_cell, count);
  const std::vector<Pit> pits = evaluate_pits(mine, numbers, options.factors, context);

  SolveOptions unconstrained = options;
  unconstrained.min_width.reset();
  unconstrained.compare = false;
  const std::vector<Pit> best = solve(mine, unconstrained, context).pits;

  const std::vector<Breaches> slopes = slope_breaches(mine, {numbers, count}, context);
  const std::vector<Breaches> limits = limit_breaches(mine, {numbers, count});

  std::vector<Verdict> verdicts(count);
  for (std::size_t pit = 0; pit < count; ++pit) {
    verdicts[pit] = {pits[pit], best[pit].objective, slopes[pit], limits[pit]};
  }
  return verdicts;
}

Breaches find_unnested(const BlockModel& blocks, std::span<const PitNumber> earlier,
                       std::span<const PitNumber> later) {
  Tally tally(1);
  for (Cell cell = 0; cell < earlier.size(); ++cell) {
    if (earlier[cell] != 0 && later[cell] == 0 && !blocks.is_air(cell)) tally.add(0, 1, {cell});
  }
  return std::move(tally).by_pit().front();
}

}  // namespace pitcut::audit
