#include <optional>
#include <pitcut/dimacs.hpp>
#include <pitcut/options.hpp>

#include "formats/dimacs_reader.hpp"
#include "output/cut_files.hpp"
#include "study/study_context.hpp"
#include "support/reject.hpp"
#include "support/stopwatch.hpp"

namespace pitcut {
namespace {

bool has_mining_tables(const Study& study) {
  const ValueSettings& values = study.values;
  const LimitSettings& limits = study.limits;
  const std::string columns = values.rock_column + study.slopes.zone_column +
                              study.penalty.zone_column + limits.must_mine + limits.must_leave +
                              limits.already_mined;
  return !columns.empty() || !values.metals.empty() || limits.lease || !limits.exclusions.empty();
}

/// Ignoring a setting that describes a mine would pass off the cut as the answer to it.
void refuse_mining_settings(const Study& study) {
  const std::string file = study.model.string();
  for (const Option& option : option_table()) {
    if (option.tasks.contains(Task::solve_dimacs) || !option.is_set_in(study)) continue;
    reject("{} is a DIMACS network, to which {} does not apply", file,
           Message::setting(option.name));
  }
  if (has_mining_tables(study)) {
    reject("{} is a DIMACS network, to which the study's economics, zones and limits do not apply",
           file);
  }
}

}  // namespace

bool is_dimacs(const std::filesystem::path& file) { return formats::looks_like_dimacs(file); }

DimacsRun run_dimacs(const Study& study, const Context& context) {
  refuse_mining_settings(study);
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
