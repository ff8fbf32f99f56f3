#include <pitcut/options.hpp>
#include <pitcut/results.hpp>
#include <pitcut/tables.hpp>

#include "audit/model_edges.hpp"
#include "output/study_files.hpp"
#include "output/tables.hpp"
#include "schedule/yearly_schedule.hpp"
#include "study/study_context.hpp"
#include "study/warning_log.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"
#include "support/stopwatch.hpp"
#include "tasks/limit_costs.hpp"
#include "tasks/solve_and_plan.hpp"
#include "tasks/widths.hpp"

namespace pitcut {
namespace {

void add_schedule(const Study& study, const LoadedStudy& loaded, Results& results,
                  const Context& context) {
  const Stopwatch stopwatch;
  const auto ledger = ledger_of(loaded);
  const AnalysisOptions& options = study.analysis;
  if (!planning::can_be_scheduled(results.plan->pushbacks, *ledger, options, context)) return;
  results.schedule = schedule_plan(loaded.mine, *ledger, *results.plan, options, context);
  results.seconds.analyse += stopwatch.seconds();
}

bool asks_for_plan(const PlanOptions& options) {
  return options.discount_rate || options.pushback_count || !options.pushbacks.empty() ||
         options.min_pushback_tonnes || options.pushback_width || options.best_final_pit;
}

Results solve_and_analyse(const Study& study, const LoadedStudy& loaded, const Context& context) {
  report_idle_options(study, Task::solve, context);
  const AnalysisOptions& options = study.analysis;
  const BlockModel& blocks = loaded.mine.blocks;

  Results results = results::solve_pits(study, loaded, context);
  if (loaded.has_positions) audit::warn_of_edges(blocks.grid(), results.nested, context);
  if (asks_for_plan(options)) results::add_plan(study, loaded, results, context);
  const Stopwatch costing;
  results.limit_costs =
      results::cost_limits(study, loaded, results.nested, results.chosen.back(), context);
  if (results.limit_costs) results.seconds.analyse += costing.seconds();
  if (options.discount_rate) add_schedule(study, loaded, results, context);
  if (options.audit_width) results::add_widths(study, blocks, results, context);
  return results;
}

/// Works out what only the files need.
void analyse_for(const ResultFiles& files, const Study& study, const LoadedStudy& loaded,
                 Results& results, const Context& context) {
  if (!files.any()) return;
  report_progress(context, "analysing", 0);
  if (!results.plan) results::add_plan(study, loaded, results, context);
  if ((files.pits || files.benches || files.report || files.xlsx) && !results.widths &&
      loaded.has_positions) {
    results::add_widths(study, loaded.mine.blocks, results, context);
  }
}

}  // namespace

Results solve_study(const Study& study, const LoadedStudy& loaded, const Context& context) {
  if (!study.out.empty()) {
    const results::ResultFolder folder(study.out, study, results::RunKind::solve);
    results::check_study_files(study, loaded, folder);
  }
  return solve_and_analyse(study, loaded, study::with_threads_of(study, context));
}

void write_results(const Study& study, const LoadedStudy& loaded, Results& results,
                   const Context& context) {
  if (study.out.empty()) reject("the study names no folder to write its results in");
  const Context threaded = study::with_threads_of(study, context);
  results::ResultFolder folder(study.out, study, results::RunKind::solve);
  analyse_for(study.analysis.files, study, loaded, results, threaded);
  in_arena(threaded, [&] { results::write_study_files(study, loaded, results, folder, threaded); });
}

std::vector<ResultTable> result_tables(const Study& study, const LoadedStudy& loaded,
                                       Results& results, const Context& context) {
  const Context threaded = study::with_threads_of(study, context);
  analyse_for(ResultFiles{}, study, loaded, results, threaded);
  return in_arena(threaded, [&] { return results::tables_of(study, loaded, results, threaded); });
}

StudyRun run_study(const Study& study, const Context& context) {
  const study::WarningLog log(context);
  const Context logged = study::with_threads_of(study, log.context());
  std::optional<results::ResultFolder> folder;
  if (!study.out.empty()) folder.emplace(study.out, study, results::RunKind::solve);

  const Stopwatch reading;
  const LoadedStudy loaded = load(study, logged);
  const double read_seconds = reading.seconds();
  if (folder) results::check_study_files(study, loaded, *folder);

  Results results = solve_and_analyse(study, loaded, logged);
  results.seconds.read = read_seconds;
  if (folder) analyse_for(study.analysis.files, study, loaded, results, logged);
  results.warnings = log.warnings();
  if (folder) {
    in_arena(logged, [&] { results::write_study_files(study, loaded, results, *folder, logged); });
  }
  report_progress(context, "done", 1);
  return {loaded, std::move(results)};
}

}  // namespace pitcut
