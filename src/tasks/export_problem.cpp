#include <functional>
#include <pitcut/basis.hpp>
#include <pitcut/export.hpp>
#include <pitcut/options.hpp>

#include "pits/narrow_scope.hpp"
#include "pits/within_edges.hpp"
#include "schedule/mine_problem.hpp"
#include "study/padded_study.hpp"
#include "study/study_context.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"
#include "tasks/export_file.hpp"
#include "tasks/instance.hpp"

namespace pitcut {
namespace {

void check_export_settings(const Study& study, const ExportOptions& options,
                           const Context& context) {
  report_idle_options(study, Task::export_problem, context);
  if (study.solve.factors.size() != 1 && !study.analysis.schedules_blocks()) {
    reject("an export holds one factor, not {}; choose it with --factors",
           study.solve.factors.size());
  }
  if (study.solve.min_width) {
    reject("--min-width cannot be exported: a hard width is not a linear programme or a cut");
  }
  if (options.format != ProblemFormat::dimacs && study.solve.algorithm.graph != GraphForm::folded) {
    log_warning(context, "--graph has no effect on an export as a linear programme");
  }
}

void export_schedule(const Study& study, LoadedStudy loaded, tasks::ExportFile& file,
                     const Context& context) {
  (void)study::solve_and_pad(loaded, {}, {}, without_log(context));
  const auto posed =
      schedule::mine_problem(loaded.mine, valuer_of(loaded), study.solve, study.analysis, context);
  if (study.analysis.capital > 0 || study.analysis.fixed_cost > 0) {
    log_warning(context, "the exported objective is the NPV before --capital and --fixed-cost");
  }
  file.write_schedule(posed.problem,
                      tasks::advice_on_size(loaded.mine) + "; fewer --periods would shrink it");
}

/// The mine is asked for last, so that a fault in the settings or the file shows before any work.
void export_mine(const Study& study, const std::function<LoadedStudy()>& load_mine,
                 const std::filesystem::path& path, const ExportOptions& options,
                 const Context& context) {
  check_export_settings(study, options, context);
  const Context threaded = study::with_threads_of(study, context);
  tasks::ExportFile file(study, path, options, threaded);
  const LoadedStudy loaded = load_mine();
  log_note(context, basis_of(loaded).text());
  if (study.analysis.schedules_blocks()) return export_schedule(study, loaded, file, threaded);
  const Mine settled = pits::with_scope_settled(
      pits::padded_for_best_pits(loaded.mine, study.solve, threaded), study.solve, threaded);
  in_arena(threaded, [&] { file.write_pit(settled, study.solve); });
}

}  // namespace

void export_problem(const Study& study, const Mine& mine, const std::filesystem::path& file,
                    const ExportOptions& options, const Context& context) {
  export_mine(
      study, [&] { return LoadedStudy{mine}; }, file, options, context);
}

void export_problem(const Study& study, const std::filesystem::path& file,
                    const ExportOptions& options, const Context& context) {
  if (tasks::names_instance(study)) {
    return tasks::ExportFile(study, file, options, context)
        .write_schedule(tasks::read_instance(study, context), {});
  }
  export_mine(
      study, [&] { return load(study, context); }, file, options, context);
}

void export_problem(const ScheduleProblem& problem, const std::filesystem::path& file,
                    const ExportOptions& options, const Context& context) {
  tasks::ExportFile({}, file, options, context).write_schedule(problem, {});
}

}  // namespace pitcut
