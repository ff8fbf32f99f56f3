#include <optional>
#include <pitcut/dimacs.hpp>
#include <pitcut/options.hpp>

#include "formats/dimacs_reader.hpp"
#include "output/cut_files.hpp"
#include "study/study_context.hpp"
#include "support/stopwatch.hpp"
#include "tasks/mining_settings.hpp"

namespace pitcut {

bool is_dimacs(const std::filesystem::path& file) { return formats::looks_like_dimacs(file); }

DimacsRun run_dimacs(const Study& study, const Context& context) {
  tasks::refuse_mining_settings(study, "a DIMACS network");
  report_idle_options(study, Task::solve_dimacs, context);
  const Context threaded = study::with_threads_of(study, context);
  std::optional<output::ResultFolder> folder;
  if (!study.out.empty()) {
    folder.emplace(study.out, study, output::RunKind::solve);
    for (const auto name : {output::cut_name, output::run_record_name}) folder->check(name);
  }

  const Stopwatch clock;
  const FlowNetwork network = formats::read_dimacs(study.model, threaded);
  DimacsRun run{.arcs = network.arcs.size(), .seconds_reading = clock.seconds()};
  run.cut =
      min_cut(network, {study.solve.ties, study.solve.algorithm, study.solve.certify}, threaded);
  run.seconds_solving = clock.seconds() - run.seconds_reading;

  if (folder) output::write_cut_files(study, run, *folder, threaded);
  report_progress(context, "solving", 1);
  return run;
}

}  // namespace pitcut
