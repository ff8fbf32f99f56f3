#include <pitcut/options.hpp>
#include <pitcut/results.hpp>
#include <pitcut/tables.hpp>

#include "audit/model_edges.hpp"
#include "output/study_files.hpp"
#include "output/tables.hpp"
#include "study/study_context.hpp"
#include "study/warning_log.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"
#include "support/stopwatch.hpp"
#include "tasks/details.hpp"
#include "tasks/limit_costs.hpp"
#include "tasks/solve_and_plan.hpp"
#include "tasks/widths.hpp"

namespace pitcut {
namespace {

void add_schedule(const Study& study, const LoadedStudy& loaded, Results& results,
                  const Context& context) {
  const Stopwatch stopwatch;
  results.schedule =
      schedule_plan(loaded.mine, valuer_of(loaded), *results.plan, study.analysis, context);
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

  Results results = tasks::solve_pits(study, loaded, context);
  if (loaded.has_positions) audit::warn_of_edges(blocks.grid(), results.nested, context);
  if (asks_for_plan(options)) tasks::add_plan(study, loaded, results, context);
  const Stopwatch costing;
  results.limit_costs =
      tasks::cost_limits(study, loaded, results.nested, results.chosen.back(), context);
  if (results.limit_costs) results.seconds.analyse += costing.seconds();
  if (options.discount_rate) add_schedule(study, loaded, results, context);
  if (options.audit_width) tasks::add_widths(study, blocks, results, context);
  return results;
}

/// Adds to the results what these files need, and returns the figures that only they show.
output::Details analyse_for(const ResultFiles& files, const Study& study, const LoadedStudy& loaded,
                            Results& results, const Context& context) {
  if (!files.any()) return {};
  report_progress(context, "analysing", 0);
  if (!results.plan) tasks::add_plan(study, loaded, results, context);
  if ((files.pits || files.benches || files.report || files.xlsx) && !results.widths &&
      loaded.has_positions) {
    tasks::add_widths(study, loaded.mine.blocks, results, context);
  }
  const Stopwatch stopwatch;
  output::Details details = tasks::details_for(files, loaded, results, context);
  results.seconds.analyse += stopwatch.seconds();
  return details;
}

}  // namespace

Results solve_study(const Study& study, const LoadedStudy& loaded, const Context& context) {
  if (!study.out.empty()) {
    const output::ResultFolder folder(study.out, study, output::RunKind::solve);
    output::check_study_files(study, loaded, folder);
  }
  return solve_and_analyse(study, loaded, study::with_threads_of(study, context));
}

void plan_results(const Study& study, const LoadedStudy& loaded, Results& results,
                  const Context& context) {
  if (!results.plan)
    tasks::add_plan(study, loaded, results, study::with_threads_of(study, context));
}

void write_results(const Study& study, const LoadedStudy& loaded, Results& results,
                   const Context& context) {
  if (study.out.empty()) reject("the study names no folder to write its results in");
  const Context threaded = study::with_threads_of(study, context);
  output::ResultFolder folder(study.out, study, output::RunKind::solve);
  const auto details = analyse_for(study.analysis.files, study, loaded, results, threaded);
  output::write_study_files(study, loaded, results, details, folder, threaded);
}

std::vector<ResultTable> result_tables(const Study& study, const LoadedStudy& loaded,
                                       Results& results, const Context& context) {
  const auto details = analyse_for({.report = false}, study, loaded, results,
                                   study::with_threads_of(study, context));
  return output::tables_of(study, loaded, results, details);
}

StudyRun run_study(const Study& study, const Context& context) {
  const study::WarningLog log(context);
  const Context logged = study::with_threads_of(study, log.context());
  std::optional<output::ResultFolder> folder;
  if (!study.out.empty()) folder.emplace(study.out, study, output::RunKind::solve);

  const Stopwatch reading;
  const LoadedStudy loaded = load(study, logged);
  const double read_seconds = reading.seconds();
  if (folder) output::check_study_files(study, loaded, *folder);

  Results results = solve_and_analyse(study, loaded, logged);
  results.seconds.read = read_seconds;
  output::Details details;
  if (folder) details = analyse_for(study.analysis.files, study, loaded, results, logged);
  results.warnings = log.warnings();
  if (folder) output::write_study_files(study, loaded, results, details, *folder, logged);
  report_progress(context, "done", 1);
  return {loaded, std::move(results)};
}

}  // namespace pitcut
