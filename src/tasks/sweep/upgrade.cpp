#include "tasks/sweep/upgrade.hpp"

#include "pushbacks/pushbacks.hpp"
#include "support/runtime.hpp"
#include "tasks/appraise.hpp"
#include "tasks/sweep/lanes.hpp"
#include "tasks/sweep/outcome.hpp"

namespace pitcut::sweep {

bool upgrade_outcome(const ScenarioSolver& solver, Outcome& outcome, const Context& context) {
  Figures& figures = outcome.figures;
  const AnalysisOptions options =
      at_listed_factors(solver.scenario_grid().study(outcome.scenario)).analysis;
  const bool has_pushbacks = options.pushback_count.value_or(1) > 1 || !options.pushbacks.empty();
  if (options.pushback_width || options.best_final_pit || (has_pushbacks && options.discount_rate))
    return false;
  figures.final_pit = planning::final_pit(figures.pits, options);
  // A pit with as many blocks as the last is the same pit.
  if (figures.final_pit > figures.pits.size() ||
      figures.pits[figures.final_pit - 1].blocks != figures.pits.back().blocks)
    return false;

  figures.appraisals.resize(figures.pits.size());
  with_scenario(solver, outcome.scenario, without_log(context),
                [&](const Study& study, const LoadedStudy& loaded, const Context& threaded) {
                  figures.appraisals[figures.final_pit - 1] = tasks::appraise_kept(
                      study, loaded, cells_of_runs(outcome.edges, solver.grid().cell_count()),
                      threaded);
                });
  return true;
}

}  // namespace pitcut::sweep
