#include "schedule/mine_problem.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <pitcut/block_schedule.hpp>
#include <utility>

#include "model/checks.hpp"
#include "model/window_arcs.hpp"
#include "pits/narrow_scope.hpp"
#include "schedule/capacities.hpp"
#include "schedule/required_cells.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::schedule {
namespace {

/// The capacities' years for the pit, one after another. That is time enough to mine it in any
/// order, since each full year exhausts at least one of them.
std::size_t years_for(const Quantities& pit, const Capacities& capacities) {
  double years = 0;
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

/// The first block of a cell. Absent if the problem lacks it.
std::optional<Cell> block_of(Cell cell, std::span<const Parcel> parcels) {
  const auto found = std::ranges::lower_bound(parcels, cell, {}, &Parcel::cell);
  if (found == parcels.end() || found->cell != cell) return std::nullopt;
  return static_cast<Cell>(found - parcels.begin());
}

/// Makes a block of each parcel. A cycle of arcs keeps the parcels of a cell in one year.
void add_blocks(MineProblem& posed, RequiredCells taken, const Mine& mine, const Valuer& valuer) {
  std::vector<StrongArc> cycles;
  for (const Cell cell : taken.cells) {
    const auto first = static_cast<Cell>(posed.parcels.size());
    const bool is_air = mine.blocks.is_air(cell);
    const auto count = static_cast<Cell>(is_air ? 1 : valuer.parcel_count(cell));
    for (Cell number = 0; number < count; ++number) {
      posed.parcels.push_back({cell, number});
      posed.problem.limits.push_back(is_air || mine.limits.empty() ? Limit::none
                                                                   : mine.limits[cell]);
      if (count > 1) cycles.push_back({first + number, first + (number + 1) % count});
    }
  }
  for (StrongArc& arc : taken.arcs) {
    arc = {block_of(arc.from, posed.parcels).value(), block_of(arc.to, posed.parcels).value()};
  }
  posed.problem.precedence = std::move(taken.arcs);
  posed.problem.precedence.insert(posed.problem.precedence.end(), cycles.begin(), cycles.end());
}

/// A weak arc to a cell that the problem lacks is never mended. One more block, which must be left,
/// stands for all such cells.
void add_weak_arcs(MineProblem& posed, const Mine& mine) {
  const auto outside = static_cast<Cell>(posed.parcels.size());
  std::optional<Cell> cell_outside;
  std::vector<WeakArc>& arcs = posed.problem.weak_arcs;
  const auto add = [&](Cell tail, Cell head_cell, double cost) {
    const Cell head = block_of(head_cell, posed.parcels).value_or(outside);
    if (head == outside) cell_outside = head_cell;
    if (!arcs.empty() && arcs.back().from == tail && arcs.back().to == head) {
      arcs.back().cost += cost;
    } else {
      arcs.push_back({tail, head, cost});
    }
  };
  const model::WindowArcs window(mine);
  for (Cell block = 0; block < outside; ++block) {
    const Parcel parcel = posed.parcels[block];
    if (parcel.number > 0) continue;
    window.for_each_head(parcel.cell,
                         [&](Cell head) { add(block, head, window.cost(parcel.cell)); });
  }
  for (const WeakArc& arc : mine.weak_arcs) {
    const std::optional<Cell> tail = block_of(arc.from, posed.parcels);
    if (tail && model::is_live(arc, mine.blocks)) add(*tail, arc.to, arc.cost);
  }
  if (!cell_outside) return;
  posed.parcels.push_back({*cell_outside});
  posed.problem.limits.push_back(Limit::must_leave);
}

void add_values_and_uses(MineProblem& posed, const Mine& mine, const Valuer& valuer,
                         const Capacities& capacities, const Context& context) {
  ScheduleProblem& problem = posed.problem;
  problem.values.assign(problem.blocks * problem.destinations, forbidding_value);
  for (std::size_t capacity = 0; capacity < capacities.count(); ++capacity) {
    problem.resources.push_back(
        {.name = capacities.name(capacity),
         .use = std::vector<double>(problem.values.size()),
         .upper = std::vector(problem.periods, capacities.tonnes_a_year(capacity))});
  }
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
      const std::vector<double> feeds = feed_by_process(sums);
      for (std::size_t capacity = 0; capacity < capacities.count(); ++capacity) {
        problem.resources[capacity].use[first + to] =
            capacities.use(capacity, sums.tonnes(), feeds);
      }
    }
  }
}

}  // namespace

MineProblem mine_problem(const Mine& mine, const Valuer& valuer, const SolveOptions& solve_options,
                         const PlanOptions& options, const Context& context,
                         std::span<const std::uint16_t> year_of_cell) {
  require_valid_schedule(options, mine.blocks);
  if (!options.discount_rate && !options.periods) {
    reject("a block schedule needs `discount_rate` and a capacity, or `periods`");
  }
  if (solve_options.min_width && options.schedule == ScheduleKind::blocks) {
    reject("a block schedule cannot keep `min_width`; leave it out, or give `schedule=pushbacks`");
  }
  const std::size_t cells = mine.blocks.grid().cell_count();
  if (!year_of_cell.empty()) model::require_length(year_of_cell.size(), cells, "years");
  const Context quiet = without_log(context);
  const Mine settled = pits::with_scope_settled(mine, solve_options, quiet);
  const NestedPits pit = solve(settled, {}, quiet);
  if (pit.blocks_beyond > 0) {
    reject("a block schedule mines the pit at factor 1, so `factors` must reach 1");
  }

  std::vector<Cell> start;
  Quantities in_pit = valuer.nothing();
  std::size_t last_year = 0;
  for (Cell cell = 0; cell < cells; ++cell) {
    const std::size_t year = year_of_cell.empty() ? 0 : year_of_cell[cell];
    const bool is_mined = year != 0 && !mine.blocks.is_air(cell);
    if (pit.pit_of_cell[cell] != 0) valuer.add(cell, in_pit);
    if (pit.pit_of_cell[cell] != 0 || is_mined) start.push_back(cell);
    if (is_mined) last_year = std::max(last_year, year);
  }

  const Capacities capacities(options, valuer.processes());
  MineProblem posed{
      {.periods = options.periods ? static_cast<std::size_t>(*options.periods)
                                  : std::max(last_year, years_for(in_pit, capacities)),
       .destinations = valuer.destination_count(),
       .discount_rate = options.discount_rate.value_or(0),
       .delay = 1,
       .first_period_number = 1},
      {}};
  ScheduleProblem& problem = posed.problem;
  if (last_year > problem.periods) {
    reject("the schedule runs to year {}, but `periods` is {}", last_year, problem.periods);
  }
  require_room_for_schedule(start.size(), problem.periods, problem.destinations,
                            capacities.count());
  add_blocks(posed, required_cells(mine, std::move(start)), mine, valuer);
  add_weak_arcs(posed, settled);
  problem.blocks = posed.parcels.size();
  add_values_and_uses(posed, mine, valuer, capacities, context);
  return posed;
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
    if (period[block] == never) continue;
    const std::size_t to = is_air(block) ? 0 : valuer.best_destination(posed.parcels[block]);
    extractions.push_back({block, static_cast<std::uint32_t>(to), period[block]});
  }
  return extractions;
}

}  // namespace pitcut::schedule
