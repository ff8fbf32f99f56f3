#include <fmt/format.h>

#include <pitcut/block_schedule.hpp>

#include "schedule/blocks/relaxation.hpp"
#include "schedule/blocks/search.hpp"
#include "support/memory_budget.hpp"
#include "support/runtime.hpp"

namespace pitcut {
namespace {

constexpr std::string_view way_to_shrink_a_schedule = "use fewer periods, or fewer, larger blocks";

/// Throws `TooLarge` unless the flows of all periods fit.
void require_room_for_flows(const schedule::Candidates& blocks) {
  constexpr double bytes_per_node = 72;
  const double nodes = static_cast<double>(blocks.count) * static_cast<double>(blocks.periods + 1);
  const std::string what =
      fmt::format("a schedule of {} blocks over {} periods", blocks.count, blocks.periods);
  require_memory(
      nodes * bytes_per_node + static_cast<double>(blocks.weak_arcs.size() * blocks.periods), what,
      way_to_shrink_a_schedule);
}

template <class Finish>
auto after_relaxing(const ScheduleProblem& problem, const SearchOptions& options,
                    const Context& context, const Finish& finish) {
  check_schedule_problem(problem);
  require_room_for_schedule(problem.blocks, problem.periods, problem.destinations,
                            problem.resources.size());
  return in_arena(context, [&] {
    const auto shortlist = schedule::shortlist_blocks(problem, options.certify, context);
    require_room_for_flows(shortlist.blocks);
    return finish(shortlist, schedule::relax(problem, shortlist, options, context));
  });
}

}  // namespace

// The flows need far more, but only for the blocks of the ultimate pit, which is not yet known.
void require_room_for_schedule(std::size_t blocks, std::size_t periods, std::size_t destinations,
                               std::size_t resources) {
  const auto as_number = [](std::size_t count) { return static_cast<double>(count); };
  const double numbers = as_number(blocks) * as_number(destinations) * (as_number(resources) + 1) +
                         as_number(periods) * as_number(resources);
  require_memory(
      2 * sizeof(double) * numbers + 100 * as_number(blocks),
      fmt::format("a schedule of {} blocks, {} periods, {} destinations and {} resources", blocks,
                  periods, destinations, resources),
      way_to_shrink_a_schedule);
}

ScheduleBound bound_schedules(const ScheduleProblem& problem, const SearchOptions& options,
                              const Context& context) {
  return after_relaxing(problem, options, context,
                        [](const auto&, const auto& relaxation) { return relaxation.bound; });
}

BlockSchedule schedule_blocks(const ScheduleProblem& problem, const SearchOptions& options,
                              const Context& context) {
  return after_relaxing(
      problem, options, context, [&](const auto& shortlist, const auto& relaxation) {
        BlockSchedule found{.extractions = schedule::search_schedules(problem, shortlist,
                                                                      relaxation, options, context),
                            .bound = relaxation.bound};
        found.figures = audit_schedule(problem, found.extractions);
        if (found.figures.breach_count != 0) {
          throw Error("the schedule failed its check: " + found.figures.breaches.front().message);
        }
        return found;
      });
}

}  // namespace pitcut
