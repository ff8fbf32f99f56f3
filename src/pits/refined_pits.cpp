#include "pits/refined_pits.hpp"

#include <algorithm>
#include <utility>

#include "pits/optimal_pits.hpp"

namespace pitcut::pits {
namespace {

std::vector<closure::Step> steps_of(std::span<const Factor> factors) {
  std::vector<closure::Step> steps;
  for (const Factor factor : factors) steps.push_back(factor.billionths());
  return steps;
}

/// The first pit counts as a ring of one step, so that it is never split.
std::vector<closure::Step> steps_by_rank(std::span<const Factor> factors) {
  std::vector<closure::Step> steps = steps_of(factors);
  steps.insert(steps.begin(), steps.front() - 1);
  return steps;
}

}  // namespace

RefinedPits::RefinedPits(PitSolve& solve, const std::vector<Factor>& factors)
    : solve_(solve),
      own_run_{.tuning = solve.run.tuning},
      run_(solve.run.is_default() ? solve.run : own_run_),
      first_ranks_(optimal_ranks(solve.mine, solve.arcs, solve.rounding,
                                 {factors, solve.options.ties}, solve.context, run_)),
      problem_{.network = solve.arcs.network, .weights = *this, .ties = solve.options.ties},
      scheduler_(problem_, run_),
      rings_(scheduler_, first_ranks_, steps_by_rank(factors)) {}

bool RefinedPits::split(const solver::Rings::Cuts& cuts_of) {
  const Context silent{.stop = solve_.context.stop};
  closure::Monitor monitor(silent, "refining");
  return rings_.split(cuts_of, {monitor, 0});
}

void RefinedPits::add(std::span<const Factor> factors) {
  const std::vector<closure::Step> steps = steps_of(factors);
  split([&](const solver::Ring& ring) {
    return std::vector(std::ranges::upper_bound(steps, ring.after),
                       std::ranges::lower_bound(steps, ring.by));
  });
}

std::vector<Factor> RefinedPits::add_every_change() {
  const auto cuts_of = [&](const solver::Ring& ring) { return cuts_at_break_even(problem_, ring); };
  while (split(cuts_of)) {
    double nodes = 0;
    double settled = 0;
    for (const solver::Ring& ring : rings_.list()) {
      nodes += static_cast<double>(ring.members.size());
      settled += ring.is_one_step() ? static_cast<double>(ring.members.size()) : 0;
    }
    report_progress(solve_.context, "refining", settled / nodes);
  }
  // Air weighs nothing and has no weak arc, so each ring after the first holds a block.
  std::vector<Factor> factors;
  for (const solver::Ring& ring : rings_.list())
    factors.push_back(Factor::from_billionths(ring.by));
  return factors;
}

closure::Ranks RefinedPits::ranks_at(std::span<const Factor> factors) const {
  closure::Ranks ranks(first_ranks_.size());
  std::copy(first_ranks_.begin(), first_ranks_.end(), ranks.begin());
  rings_.write_ranks(steps_of(factors), ranks);
  return ranks;
}

std::vector<PitNumber> RefinedPits::pit_of_cell(std::span<const Factor> factors) const {
  return pit_numbers(solve_.mine.blocks, solve_.arcs.cell_nodes, ranks_at(factors));
}

std::vector<Cell> RefinedPits::blocks_between(Factor from, Factor to) const {
  std::vector<Cell> blocks;
  for (const solver::Ring& ring : rings_.list()) {
    if (ring.by <= from.billionths() || ring.by > to.billionths()) continue;
    for (const Node node : ring.members) {
      const Cell cell = solve_.arcs.cell_nodes.place(node).cell;
      if (!solve_.mine.blocks.is_air(cell)) blocks.push_back(cell);
    }
  }
  std::sort(blocks.begin(), blocks.end());
  return blocks;
}

NestedPits RefinedPits::result_at(std::vector<Factor> factors,
                                  std::optional<std::vector<PitNumber>> wide_pits) const {
  PitSolve::Known known{.optimal_ranks = {}, .wide_pits = std::move(wide_pits)};
  if (solve_.run.is_default()) known.optimal_ranks = ranks_at(factors);
  return solve_.result_at(std::move(factors), std::move(known));
}

Weight RefinedPits::at(Node node, closure::Step billionths) const {
  const double factor = static_cast<double>(billionths) / Factor::billion;
  const Cell cell = solve_.arcs.cell_nodes.place(node).cell;
  return solve_.rounding.units(solve_.mine.blocks.value(cell, factor));
}

}  // namespace pitcut::pits
