#include "tasks/export_file.hpp"

#include <cstdint>
#include <limits>
#include <utility>

#include "formats/file_ending.hpp"
#include "model/strong_pattern.hpp"
#include "output/export/problem_writers.hpp"
#include "output/export/schedule_programme.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::tasks {

ExportFile::ExportFile(const Study& study, const std::filesystem::path& path,
                       const ExportOptions& options, const Context& context)
    : file_(formats::plain_text_target(path), input_files(study), context.stop),
      options_(options),
      context_(context) {
  if (!study.overwrite) formats::require_ours_or_absent(path, output::is_an_export);
  if (options.format == ProblemFormat::dimacs && (options.minimise || options.integer)) {
    reject("{} is for a linear programme, not a cut",
           options.minimise ? "--minimise" : "--integer");
  }
  if (options.format == ProblemFormat::mps && !options.minimise) {
    log_note(
        context,
        "CBC ignores an MPS file's OBJSENSE MAX and GLPK refuses it; for them, add --minimise");
  }
}

void ExportFile::write_pit(const Mine& mine, const SolveOptions& solve) {
  announce_size(
      output::export_bytes(options_.format, mine.blocks.grid().cell_count(), count_arcs(mine)),
      advice_on_size(mine));
  const pits::ListedMine listed(mine, solve.factors.front(), pits::ParallelArcs::merge, context_);
  if (options_.format != ProblemFormat::dimacs) return write(output::programme_of(listed));
  const output::CutNetwork network(listed, solve.algorithm.graph);
  if (network.uncuttable() > std::numeric_limits<std::int32_t>::max()) {
    log_warning(context_,
                compose("capacities reach {}, so the solver must read them as 64-bit integers",
                        network.uncuttable()));
  }
  output::write_dimacs(network, file_);
  file_.commit();
}

void ExportFile::write_schedule(const ScheduleProblem& problem, const Message& advice) {
  if (options_.format == ProblemFormat::dimacs) {
    reject("a schedule has limits that no cut can state; export it as lp or mps");
  }
  output::Programme programme = output::programme_of(problem);
  std::uint64_t side_terms = 0;
  for (const output::SideRow& row : programme.side_rows) side_terms += row.end - row.first;
  announce_size(output::export_bytes(options_.format, programme.nodes,
                                     output::arc_counts_of(problem), side_terms),
                advice);
  write(std::move(programme));
}

void ExportFile::announce_size(double bytes, const Message& advice) const {
  if (bytes < 1e9) return;
  log_warning(context_, compose("the file will take about {:.1f} GB{}", bytes / 1e9, advice));
}

void ExportFile::write(output::Programme programme) {
  programme.is_integer = options_.integer;
  const auto sense = options_.minimise ? output::Sense::minimise : output::Sense::maximise;
  if (options_.format == ProblemFormat::lp) {
    output::write_lp(programme, file_, sense);
  } else {
    output::write_mps(programme, file_, sense);
  }
  file_.commit();
}

Message advice_on_size(const Mine& mine) {
  Message advice;
  if (const auto* cones = std::get_if<SlopeCones>(&mine.slopes)) {
    advice +=
        compose("; fewer --benches than {} would shrink it, at some cost in the walls' accuracy",
                model::pattern_benches(mine.blocks.grid(), *cones));
  }
  if (mine.window) advice += "; a smaller --radius would leave fewer weak arcs";
  return advice;
}

}  // namespace pitcut::tasks
