#include <fmt/core.h>

#include <algorithm>
#include <pitcut/planning.hpp>

#include "planning/pushbacks.hpp"
#include "planning/schedule.hpp"
#include "planning/shells.hpp"
#include "support/runtime.hpp"

namespace pitcut {
namespace {

using planning::Schedule;
using planning::Sequencer;
using planning::Shell;

std::vector<PitFigures> accumulate(const Grid& grid, std::span<const Shell> shells,
                                   const Ledger& ledger) {
  std::vector<PitFigures> pits;
  PitFigures pit;
  int top = -1;
  int bottom = grid.counts().k;
  for (const Shell& shell : shells) {
    pit.added = planning::sum_of(shell, ledger);
    pit.total += pit.added;
    if (!shell.empty()) {
      top = std::max(top, shell.front().bench);
      bottom = std::min(bottom, shell.back().bench);
      pit.depth = (top - bottom + 1) * grid.block_size().z;
      pit.floor_elevation = grid.corner().z + bottom * grid.block_size().z;
    }
    pits.push_back(pit);
  }
  return pits;
}

void add_npv(std::span<PitFigures> pits, std::span<const PitNumber> ends,
             const Sequencer& sequencer, const Schedule& start) {
  Schedule by_shell = start;
  Schedule finished_pushbacks = start;
  std::size_t finished_pit = 0;
  for (std::size_t pit = 1; pit <= pits.size(); ++pit) {
    Schedule by_bench = start;
    Schedule by_pushback = finished_pushbacks;
    sequencer.mine(by_shell, pit - 1, pit);
    sequencer.mine(by_bench, 0, pit);
    sequencer.mine(by_pushback, finished_pit, pit);
    pits[pit - 1].npv = {by_shell.npv(), by_bench.npv(), by_pushback.npv()};
    if (std::binary_search(ends.begin(), ends.end(), pit)) {
      finished_pushbacks = by_pushback;
      finished_pit = pit;
    }
  }
}

void warn_of_long_life(const PitFigures& final_pit, const Context& context) {
  constexpr double longest_life = 200;
  const double years = final_pit.npv.value_or(NpvCases()).pushbacks.years;
  if (years <= longest_life) return;
  log_warning(context,
              fmt::format("the final pit takes {:.0f} years to mine; `mining_capacity` and "
                          "`processing_capacity` are in tonnes a year, not millions",
                          years));
}

/// Chooses the pushbacks by NPV, and gives every pit its NPV.
std::vector<PitNumber> schedule_pits(Plan& plan, std::span<const Pit> pits,
                                     std::span<const Shell> shells, const Ledger& ledger,
                                     const PlanOptions& options, const Context& context) {
  const Sequencer sequencer(shells);
  const Schedule start(options, ledger.processes());
  const auto npv_of = [&](std::span<const PitNumber> ends) {
    Schedule schedule = start;
    PitNumber from = 0;
    for (const PitNumber to : ends) sequencer.mine(schedule, std::exchange(from, to), to);
    return schedule.net_value();
  };
  auto ends = planning::choose_pushbacks(pits, options, npv_of, context);
  add_npv(plan.pits, ends, sequencer, start);
  if (!ends.empty()) warn_of_long_life(plan.pits[ends.back() - 1], context);
  return ends;
}

}  // namespace

Plan plan_pits(const Mine& mine, const Ledger& ledger, const PitSet& pits,
               const PlanOptions& options, const Context& context) {
  const BlockModel& blocks = mine.blocks;
  planning::require_valid(options, blocks, pits.pits.size());
  const auto shells = planning::tally_shells(blocks, ledger, pits, context);
  Plan plan{accumulate(blocks.grid(), shells, ledger)};
  const auto ends = options.discount_rate
                        ? schedule_pits(plan, pits.pits, shells, ledger, options, context)
                        : planning::choose_pushbacks(pits.pits, options, {}, context);
  PitNumber from = 0;
  for (const PitNumber to : ends) {
    planning::Shell benches = planning::merge_shells(std::span(shells).subspan(from, to - from));
    plan.pushbacks.push_back({to, planning::sum_of(benches, ledger), std::move(benches)});
    from = to;
  }
  plan.pushback_of_cell.reserve(pits.pit_of_cell.size());
  for (const PitNumber pit : pits.pit_of_cell) {
    const auto end = std::lower_bound(ends.begin(), ends.end(), pit);
    plan.pushback_of_cell.push_back(pit == 0 || end == ends.end() ? 0 : end - ends.begin() + 1);
  }
  return plan;
}

Plan plan_pits(const BlockModel& blocks, std::span<const Metal> metals, const PitSet& pits,
               const PlanOptions& options, const Context& context) {
  return plan_pits(Mine{blocks}, *block_ledger(blocks, metals), pits, options, context);
}

}  // namespace pitcut
