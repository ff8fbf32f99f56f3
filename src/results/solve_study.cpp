#include <pitcut/results.hpp>

#include "audit/bench_space.hpp"
#include "audit/model_edges.hpp"
#include "planning/pushbacks.hpp"
#include "results/result_folder.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"
#include "support/stopwatch.hpp"

namespace pitcut {
namespace {

void require_valid(const Study& study, const LoadedStudy& loaded) {
  const AnalysisOptions& options = study.analysis;
  planning::require_valid(options, loaded.mine.blocks,
                          options.max_step ? max_factors : study.solve.factors.size());
  if (options.audit_width) {
    if (!loaded.has_positions) reject("--audit-width needs a model whose blocks have positions");
    (void)audit::square_of(loaded.mine.blocks.grid(), *options.audit_width);
  }
  if (!study.out.empty()) results::require_writable(study, loaded);
}

void add_plan(const Study& study, const LoadedStudy& loaded, Results& results,
              const Context& context) {
  const Stopwatch stopwatch;
  results.plan =
      plan_pits(loaded.mine.blocks, loaded.metals, results.nested, study.analysis, context);
  results.chosen.clear();
  for (const Pushback& pushback : results.plan->pushbacks) results.chosen.push_back(pushback.pit);
  results.seconds.analyse += stopwatch.seconds();
}

void add_widths(const Study& study, const BlockModel& blocks, Results& results,
                const Context& context) {
  const Stopwatch stopwatch;
  Widths widths{study.analysis.audit_width ? study.analysis.audit_width : study.solve.min_width};
  const auto audit_all = [&](const PitSet& set) {
    return audit_widths(blocks, set.pit_of_cell, set.pits.size(), widths.width, context);
  };
  widths.pits = audit_all(results.nested);
  if (results.nested.plain) widths.plain = audit_all(*results.nested.plain);
  for (const PitNumber pit : results.chosen) {
    widths.pushbacks.push_back(
        audit_width(blocks, results.nested.pit_of_cell, pit, widths.width, context));
  }
  results.widths = std::move(widths);
  results.seconds.analyse += stopwatch.seconds();
}

bool asks_for_plan(const PlanOptions& options) {
  return options.discount_rate || options.pushback_count || !options.pushbacks.empty() ||
         options.min_pushback_tonnes;
}

}  // namespace

Results solve_study(const Study& study, const LoadedStudy& loaded, const Context& context) {
  require_valid(study, loaded);
  const AnalysisOptions& options = study.analysis;
  const BlockModel& blocks = loaded.mine.blocks;

  const Stopwatch stopwatch;
  Results results{options.max_step
                      ? solve_in_steps(loaded.mine, study.solve, *options.max_step, context)
                      : SteppedPits{solve(loaded.mine, study.solve, context)}};
  results.seconds.solve = stopwatch.seconds();

  // Only now is the number of pits known for certain.
  planning::require_valid(options, blocks, results.nested.pits.size());
  results.chosen = {planning::final_pit(results.nested.pits, options)};
  if (loaded.has_positions) audit::warn_of_edges(blocks.grid(), results.nested, context);
  if (asks_for_plan(options)) add_plan(study, loaded, results, context);
  if (options.audit_width) add_widths(study, blocks, results, context);
  return results;
}

void write_results(const Study& study, const LoadedStudy& loaded, Results& results,
                   const Context& context) {
  if (study.out.empty()) reject("the study names no folder to write its results in");
  const ResultFiles& files = study.analysis.files;
  if (files.pits || files.benches || files.report) {
    report_progress(context, "analysing", 0);
    if (!results.plan) add_plan(study, loaded, results, context);
    if (!results.widths && loaded.has_positions) {
      add_widths(study, loaded.mine.blocks, results, context);
    }
  }
  results::write_result_folder(study, loaded, results, context);
}

}  // namespace pitcut
