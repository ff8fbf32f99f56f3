#include "schedule/mine_problem.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <pitcut/block_schedule.hpp>
#include <utility>

#include "model/checks.hpp"
#include "pits/narrow_scope.hpp"
#include "schedule/blocks/shortlisted.hpp"
#include "schedule/plan_problem.hpp"
#include "schedule/valid_options.hpp"
#include "schedule/yearly_limits.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::schedule {
namespace {

/// The capacities' years for the pit, one after another and after the years that differ from the
/// long run. That is time enough to mine it in any order, since each full year exhausts at least
/// one of them.
std::size_t years_for(const Quantities& pit, const Capacities& capacities, const Valuer& valuer) {
  double years = std::max(capacities.settled_year(), valuer.eras().back()) - 1;
  for (std::size_t capacity = 0; capacity < capacities.count(); ++capacity) {
    years += capacities.years_for(capacity, pit.tonnes(), feed_by_process(pit));
  }
  if (years > max_periods) {
    reject(
        "the pit needs {:.0f} years, and a schedule can have {}. `mining_capacity` and "
        "`processing_capacity` are in tonnes a year, not millions; `periods` sets a shorter life",
        years, max_periods);
  }
  return static_cast<std::size_t>(std::max(1.0, std::ceil(years - crumb)));
}

/// A weak arc to a cell that the problem lacks is never mended. One more block, which must be left,
/// stands for all such cells.
void add_blocks(MineProblem& posed, MineBlocks taken, const Mine& mine) {
  ScheduleProblem& problem = posed.problem;
  const auto outside = static_cast<Node>(taken.parcels.size());
  problem.precedence.reserve(taken.required.items().size());
  for (Node block = 0; block < outside; ++block) {
    const Cell cell = taken.parcels[block].cell;
    const bool is_free = mine.limits.empty() || mine.blocks.is_air(cell);
    problem.limits.push_back(is_free ? Limit::none : mine.limits[cell]);
    for (const Node head : taken.required.of(block)) problem.precedence.push_back({block, head});
  }
  problem.weak_arcs = taken.weak_arcs(mine);
  posed.parcels = std::move(taken.parcels);
  for (WeakArc& arc : problem.weak_arcs) {
    if (arc.to != closure::no_node) continue;
    arc.to = outside;
    if (posed.parcels.size() > outside) continue;
    Cell left = 0;
    while (taken.first_block[left] != closure::no_node || mine.blocks.is_air(left)) ++left;
    posed.parcels.push_back({left});
    problem.limits.push_back(Limit::must_leave);
  }
  problem.blocks = posed.parcels.size();
}

void add_values_and_uses(MineProblem& posed, const Mine& mine, const Valuer& valuer,
                         const YearlyLimits& limits, const Context& context) {
  ScheduleProblem& problem = posed.problem;
  problem.values.assign(problem.blocks * problem.destinations, forbidding_value);
  problem.resources = limits.resources(problem.periods);
  for (Resource& resource : problem.resources) resource.use.resize(problem.values.size());
  const Quantities nothing = valuer.nothing();
  Quantities sums;
  for (std::size_t block = 0; block < problem.blocks; ++block) {
    if (block % (1 << 16) == 0) throw_if_stopped(context);
    const Parcel parcel = posed.parcels[block];
    const std::size_t first = block * problem.destinations;
    if (mine.blocks.is_air(parcel.cell)) {
      problem.values[first] = 0;
      continue;
    }
    for (std::size_t to = 0; to < problem.destinations; ++to) {
      if (!valuer.may_go(parcel, to)) continue;
      sums = nothing;
      valuer.add(parcel, to, sums);
      problem.values[first + to] = sums.value;
      for (std::size_t resource = 0; resource < limits.count(); ++resource) {
        problem.resources[resource].use[first + to] = limits.use(resource, sums.tonnes(), sums);
      }
    }
  }
}

}  // namespace

void require_periods_or_rate(const PlanOptions& options, const BlockModel& blocks) {
  require_valid_schedule(options, blocks);
  if (!options.discount_rate && !options.periods) {
    reject("a block schedule needs `discount_rate` and a capacity, or `periods`");
  }
}

MineProblem mine_problem(const Mine& mine, const Valuer& valuer, const SolveOptions& solve_options,
                         const PlanOptions& options, const Context& context,
                         std::span<const std::uint16_t> year_of_cell) {
  require_periods_or_rate(options, mine.blocks);
  if (has_stockpiles(options)) {
    reject(
        "a block schedule cannot keep {}. Only a plan can: solve with `schedule=pushbacks`, or "
        "with `schedule=bound` for the bound alone",
        options.stockpile_cost ? "`stockpile_cost`" : "a stockpile");
  }
  if (solve_options.min_width && options.schedule == ScheduleKind::blocks) {
    reject("a block schedule cannot keep `min_width`; leave it out, or give `schedule=pushbacks`");
  }
  const std::size_t cells = mine.blocks.grid().cell_count();
  if (!year_of_cell.empty()) model::require_length(year_of_cell.size(), cells, "years");
  const Context quiet = without_log(context);
  const Mine settled = pits::with_scope_settled(mine, solve_options, quiet);
  OuterPit pit = in_arena(
      context, [&] { return outer_pit(settled, valuer, options, solve_options.certify, quiet); });
  Quantities in_pit = valuer.nothing();
  for (const Cell cell : pit.cells) valuer.add(cell, in_pit);

  std::vector<Cell> start = pit.cells;
  std::size_t last_year = 0;
  for (Cell cell = 0; cell < year_of_cell.size(); ++cell) {
    if (year_of_cell[cell] == 0 || mine.blocks.is_air(cell)) continue;
    start.push_back(cell);
    last_year = std::max<std::size_t>(last_year, year_of_cell[cell]);
  }

  const YearlyLimits limits(options, valuer);
  MineProblem posed{
      {.periods = options.periods
                      ? static_cast<std::size_t>(*options.periods)
                      : std::max(last_year, years_for(in_pit, limits.capacities, valuer)),
       .destinations = valuer.destination_count(),
       .discount_rate = options.discount_rate.value_or(0),
       .delay = cash_time(1, options.discounting),
       .first_period_number = 1},
      {},
      std::move(pit),
      settled};
  ScheduleProblem& problem = posed.problem;
  if (last_year > problem.periods) {
    reject("the schedule runs to year {}, but `periods` is {}", last_year, problem.periods);
  }
  require_room_for_schedule(start.size(), problem.periods, problem.destinations, limits.count());
  add_blocks(posed, MineBlocks(mine, std::move(start), Lattice(mine.blocks.grid())), settled);
  add_values_and_uses(posed, mine, valuer, limits, context);
  return posed;
}

BlockSchedule schedule_mine(const MineProblem& posed, const Valuer& valuer,
                            const PlanOptions& options, bool certify, const Context& context) {
  return in_arena(context, [&] {
    // The same cells give the same blocks, in the same order.
    Shortlist shortlist{plan_problem(posed.mine, valuer, options, posed.pit.cells,
                                     Lattice(posed.mine.blocks.grid()),
                                     {posed.problem.periods, false}, context)
                            .blocks};
    shortlist.original.resize(shortlist.blocks.count);
    std::iota(shortlist.original.begin(), shortlist.original.end(), 0);
    shortlist.rounding_loss = posed.pit.rounding_loss;
    return schedule_shortlist(posed.problem, shortlist, {options.effort, options.seed, certify},
                              context);
  });
}

std::vector<Extraction> extractions_of(const MineProblem& posed, const Mine& mine,
                                       const Valuer& valuer,
                                       std::span<const std::uint16_t> year_of_cell) {
  constexpr std::uint32_t never = std::numeric_limits<std::uint32_t>::max();
  const auto is_air = [&](Cell block) { return mine.blocks.is_air(posed.parcels[block].cell); };
  std::vector<std::uint32_t> period(posed.parcels.size(), never);
  for (Cell block = 0; block < period.size(); ++block) {
    const std::uint16_t year = year_of_cell[posed.parcels[block].cell];
    if (year != 0 && !is_air(block)) period[block] = year - 1;
  }
  for (bool moved = true; std::exchange(moved, false);) {
    for (const StrongArc arc : posed.problem.precedence) {
      if (period[arc.from] >= period[arc.to] || !is_air(arc.to)) continue;
      period[arc.to] = period[arc.from];
      moved = true;
    }
  }
  std::vector<Extraction> extractions;
  for (Cell block = 0; block < period.size(); ++block) {
    if (period[block] != never) extractions.push_back({block, 0, period[block]});
  }
  visit_with_valuers(std::span(extractions), valuer, [&](Extraction& mined, const Valuer& own) {
    if (!is_air(mined.block)) mined.destination = own.best_destination(posed.parcels[mined.block]);
  });
  return extractions;
}

}  // namespace pitcut::schedule
