#include <algorithm>
#include <optional>
#include <pitcut/dimacs.hpp>
#include <pitcut/options.hpp>
#include <pitcut/version.hpp>

#include "formats/dimacs_reader.hpp"
#include "output/json_parts.hpp"
#include "output/result_folder.hpp"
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
    reject("{} is a DIMACS network, to which --{} does not apply", file, option.name);
  }
  if (has_mining_tables(study)) {
    reject("{} is a DIMACS network, to which the study's economics, zones and limits do not apply",
           file);
  }
}

void write_sides(const MinCut& cut, formats::AtomicFile& file) {
  file.write("node,source_side\n");
  for (std::size_t node = 0; node < cut.source_side.size(); ++node) {
    file.print("{},{}\n", node + 1, cut.source_side[node]);
  }
}

}  // namespace

bool is_dimacs(const std::filesystem::path& file) { return formats::looks_like_dimacs(file); }

FlowNetwork read_dimacs(const std::filesystem::path& file, const Context& context) {
  return formats::read_dimacs(file, context);
}

DimacsRun run_dimacs(const Study& study, const Context& context) {
  refuse_mining_settings(study);
  report_idle_options(study, Task::solve_dimacs, context);
  const Context threaded = study::with_threads_of(study, context);
  std::optional<results::ResultFolder> folder;
  if (!study.out.empty()) {
    folder.emplace(study.out, study, results::RunKind::solve);
    for (const auto name : {results::cut_name, results::run_record_name}) folder->check(name);
  }

  const Stopwatch clock;
  const FlowNetwork network = read_dimacs(study.model, threaded);
  DimacsRun run{.arcs = network.arcs.size(), .seconds_reading = clock.seconds()};
  run.cut =
      min_cut(network, {study.solve.ties, study.solve.algorithm, study.solve.certify}, threaded);
  run.seconds_solving = clock.seconds() - run.seconds_reading;

  if (folder) {
    folder->stage(results::cut_name,
                  [&](formats::AtomicFile& file) { write_sides(run.cut, file); });
    folder->stage(results::run_record_name, run_json(study, run));
    folder->commit();
  }
  report_progress(context, "solving", 1);
  return run;
}

std::string run_json(const Study& study, const DimacsRun& run) {
  const auto& sides = run.cut.source_side;
  return results::json_text(
      {{"format", results::run_format},
       {"version", version()},
       {"network", study.model.string()},
       {"nodes", sides.size()},
       {"arcs", run.arcs},
       {"max_flow", run.cut.capacity},
       {"source_side", std::count(sides.begin(), sides.end(), 1)},
       {"ties", name(study.solve.ties)},
       {"certified", study.solve.certify},
       {"ran", results::run_record_json(run.cut.ran)},
       {"seconds", {{"read", run.seconds_reading}, {"solve", run.seconds_solving}}}});
}

}  // namespace pitcut
