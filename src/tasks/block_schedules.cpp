#include "tasks/block_schedules.hpp"

#include <utility>

#include "schedule/project_years.hpp"
#include "support/stopwatch.hpp"

namespace pitcut::tasks {
namespace {

/// Only its bound is set if the study asks for no more.
BlockSchedule search_or_bound(const Study& study, const ScheduleProblem& problem,
                              const Context& context) {
  const SearchOptions options{study.analysis.effort, study.analysis.seed, study.solve.certify};
  if (study.analysis.schedule != ScheduleKind::bound)
    return schedule_blocks(problem, options, context);
  return {.bound = bound_schedules(problem, options, context)};
}

}  // namespace

void add_block_schedule(const Study& study, const LoadedStudy& loaded, Results& results,
                        const Context& context) {
  const Stopwatch stopwatch;
  const PlanOptions& options = study.analysis;
  const Mine& mine = loaded.mine;
  const Valuer valuer = valuer_of(loaded);
  const auto posed = schedule::mine_problem(mine, valuer, study.solve, options, context);
  BlockSchedule found = search_or_bound(study, posed.problem, context);

  ScheduledBlocks& scheduled =
      results.block_schedule.emplace(ScheduledBlocks{found.bound, posed.problem.periods});
  scheduled.bound.bound = schedule::project_bound(found.bound.bound, posed, mine, options);
  scheduled.bound.fractional += scheduled.bound.bound - found.bound.bound;
  if (options.schedule == ScheduleKind::blocks) {
    schedule::drop_unpaid_years(posed.problem, options, found);
    results.schedule = schedule::project_years(posed, mine, valuer, options, found.extractions);
    scheduled.npv = results.schedule->npv.value;
    scheduled.penalty = found.figures.penalty;
    for (const Extraction& mined : found.extractions) {
      const Parcel parcel = posed.parcels[mined.block];
      if (mine.blocks.is_air(parcel.cell)) continue;
      const std::size_t place = mine.blocks.values().first_parcel(parcel.cell) + parcel.number;
      scheduled.destination_of_parcel.resize(place + 1);  // the parcels come in order
      scheduled.destination_of_parcel[place] = static_cast<std::uint8_t>(mined.destination);
    }
  }
  results.seconds.schedule = stopwatch.seconds();
}

void add_block_schedule(const Study& study, const ScheduleProblem& instance, Results& results,
                        const Context& context) {
  const Stopwatch stopwatch;
  BlockSchedule found = search_or_bound(study, instance, context);
  results.block_schedule = {.bound = found.bound,
                            .horizon = instance.periods,
                            .is_instance = true,
                            .extractions = std::move(found.extractions),
                            .periods = std::move(found.figures.periods)};
  if (study.analysis.schedule != ScheduleKind::bound)
    results.block_schedule->npv = found.figures.npv;
  results.seconds.schedule = stopwatch.seconds();
}

Study without_years(Study study) {
  const PlanOptions& given = study.analysis;
  static_cast<PlanOptions&>(study.analysis) = {.final_pit = given.final_pit,
                                               .pushbacks = given.pushbacks,
                                               .pushback_count = given.pushback_count,
                                               .min_pushback_tonnes = given.min_pushback_tonnes,
                                               .pushback_width = given.pushback_width};
  return study;
}

}  // namespace pitcut::tasks
