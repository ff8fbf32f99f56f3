#include "tasks/solve_and_plan.hpp"

#include <algorithm>

#include "pits/width/squares.hpp"
#include "plan_audit/plan_audit.hpp"
#include "pushbacks/pushbacks.hpp"
#include "schedule/capacities.hpp"
#include "schedule/plan_bound.hpp"
#include "schedule/valid_options.hpp"
#include "study/padded_study.hpp"
#include "support/runtime.hpp"
#include "support/stopwatch.hpp"
#include "tasks/block_schedules.hpp"
#include "tasks/widths.hpp"

namespace pitcut::tasks {

Results solve_pits(const Study& study, LoadedStudy& loaded, const Context& context) {
  const AnalysisOptions& options = study.analysis;
  pushbacks::require_valid(
      options, loaded.mine.blocks,
      options.max_step || study.solve.every_pit ? max_factors : study.solve.factors.size());
  (void)schedule::Capacities(options, valuer_of(loaded).processes());
  schedule::require_valid_project(options, valuer_of(loaded));
  if (!options.capacities.empty() && !options.discount_rate) {
    log_warning(context, "a destination's capacity has no effect without --discount-rate");
  }

  require_valid_widths(study, loaded);

  const SolveOptions wanted = solve_options_of(study);
  const Stopwatch stopwatch;
  Results results{study::solve_and_pad(loaded, wanted, options.max_step, context)};
  results.seconds.solve = stopwatch.seconds();

  // Only now is the number of pits known for certain.
  pushbacks::require_valid(options, loaded.mine.blocks, results.nested.pits.size());
  results.chosen = {pushbacks::final_pit(results.nested.pits, options)};
  return results;
}

void add_plan(const Study& study, const LoadedStudy& loaded, Results& results,
              const Context& context, std::span<const PitNumber> base) {
  const Stopwatch stopwatch;
  const PlanOptions options =
      results.block_schedule ? without_years(study).analysis : study.analysis;
  const Mine& mine = loaded.mine;
  const Valuer valuer = valuer_of(loaded);
  const std::optional<double>& min_width = study.solve.min_width;
  const Plan& plan = results.plan.emplace(plan_pits(mine, valuer, results.nested, options, context,
                                                    min_width, {loaded.own_pushbacks, base}));
  // The solve has already noted how its own width was rounded to whole blocks.
  if (options.pushback_width && min_width > options.pushback_width)
    pits::note_rounding(mine.blocks.grid(), *options.pushback_width, context);
  if (study.solve.certify)
    plan_audit::check_pushbacks(mine, valuer, plan, options, context, min_width,
                                loaded.own_pushbacks);

  results.chosen.clear();
  double size = 0;
  for (const Pushback& pushback : plan.pushbacks) {
    size += mine.blocks.tonnes().empty() ? pushback.added.blocks : pushback.added.tonnes();
    const PitNumber pit =
        pushback.pit != 0 ? pushback.pit : pushbacks::nearest_pit(results.nested.pits, size);
    results.chosen.push_back(std::min(pit, plan.final_pit));
  }
  results.chosen.back() = plan.final_pit;
  results.seconds.analyse += stopwatch.seconds();
}

void add_schedule(const Study& study, const LoadedStudy& loaded, Results& results,
                  const Context& context) {
  const Stopwatch stopwatch;
  const Valuer valuer = valuer_of(loaded);
  results.schedule = schedule_plan(loaded.mine, valuer, *results.plan, study.analysis, context);
  if (study.solve.certify) {
    plan_audit::check_schedule(loaded.mine, valuer, *results.plan, *results.schedule,
                               study.analysis, context);
  }
  if (study.analysis.effort != Effort::quick) {
    results.plan_bound =
        schedule::bound_plans(loaded.mine, valuer, study.analysis, study.solve.certify, context);
  }
  results.seconds.schedule = stopwatch.seconds();
}

}  // namespace pitcut::tasks
