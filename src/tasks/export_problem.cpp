#include <cstdint>
#include <functional>
#include <limits>
#include <pitcut/basis.hpp>
#include <pitcut/export.hpp>
#include <pitcut/options.hpp>

#include "formats/file_ending.hpp"
#include "model/strong_pattern.hpp"
#include "output/export/problem_writers.hpp"
#include "pits/narrow_scope.hpp"
#include "pits/within_edges.hpp"
#include "study/study_context.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut {
namespace {

void check_export_settings(const Study& study, const ExportOptions& options,
                           const Context& context) {
  report_idle_options(study, Task::export_problem, context);
  if (study.solve.factors.size() != 1) {
    reject("an export holds one factor, not {}; choose it with --factors",
           study.solve.factors.size());
  }
  if (study.solve.min_width) {
    reject("--min-width cannot be exported: a hard width is not a linear programme or a cut");
  }
  const bool is_network = options.format == ProblemFormat::dimacs;
  if (is_network && options.minimise) reject("--minimise is for a linear programme, not a cut");
  if (!is_network && study.solve.algorithm.graph != GraphForm::folded) {
    log_warning(context, "--graph has no effect on an export as a linear programme");
  }
  if (options.format == ProblemFormat::mps && !options.minimise) {
    log_note(context,
             "CBC ignores an MPS file's OBJSENSE MAX and GLPK refuses it; for them, add "
             "--minimise");
  }
}

void announce_size(const Mine& mine, ProblemFormat format, const Context& context) {
  const ArcCounts arcs = count_arcs(mine);
  const double gigabytes =
      output::export_bytes(format, mine.blocks.grid().cell_count(), arcs) / 1e9;
  if (gigabytes < 1) return;
  Message message = compose("the file will take about {:.1f} GB", gigabytes);
  if (const auto* cones = std::get_if<SlopeCones>(&mine.slopes)) {
    message =
        message +
        compose("; fewer --benches than {} would shrink it, at some cost in the walls' accuracy",
                model::pattern_benches(mine.blocks.grid(), *cones));
  }
  if (mine.window && arcs.weak > arcs.strong)
    message = message + compose("; most of it is the weak arcs of --radius");
  log_warning(context, message);
}

void write_network(const pits::ListedMine& mine, GraphForm form, formats::AtomicFile& file,
                   const Context& context) {
  const output::CutNetwork network(mine, form);
  if (network.uncuttable() > std::numeric_limits<std::int32_t>::max()) {
    log_warning(context,
                compose("capacities reach {}, so the solver must read them as 64-bit integers",
                        network.uncuttable()));
  }
  output::write_dimacs(network, file);
}

/// The mine is asked for last, so that a fault in the settings or the file shows before any work.
void export_mine(const Study& study, const std::function<LoadedStudy()>& load_mine,
                 const std::filesystem::path& path, const ExportOptions& options,
                 const Context& context) {
  check_export_settings(study, options, context);
  formats::AtomicFile file(formats::plain_text_target(path), input_files(study), context.stop);
  if (!study.overwrite) formats::require_ours_or_absent(path, output::is_an_export);

  const Context threaded = study::with_threads_of(study, context);
  const LoadedStudy loaded = load_mine();
  log_note(context, basis_of(loaded).text());
  const Mine settled = pits::with_scope_settled(
      pits::padded_for_best_pits(loaded.mine, study.solve, threaded), study.solve, threaded);
  in_arena(threaded, [&] {
    announce_size(settled, options.format, threaded);
    const pits::ListedMine listed(settled, study.solve.factors.front(), pits::ParallelArcs::merge,
                                  threaded);
    const auto sense = options.minimise ? output::Sense::minimise : output::Sense::maximise;
    switch (options.format) {
      case ProblemFormat::lp:
        return output::write_lp(listed, file, sense);
      case ProblemFormat::mps:
        return output::write_mps(listed, file, sense);
      case ProblemFormat::dimacs:
        return write_network(listed, study.solve.algorithm.graph, file, threaded);
    }
  });
  file.commit();
}

}  // namespace

void export_problem(const Study& study, const Mine& mine, const std::filesystem::path& file,
                    const ExportOptions& options, const Context& context) {
  export_mine(
      study, [&] { return LoadedStudy{mine}; }, file, options, context);
}

void export_problem(const Study& study, const std::filesystem::path& file,
                    const ExportOptions& options, const Context& context) {
  export_mine(
      study, [&] { return load(study, context); }, file, options, context);
}

}  // namespace pitcut
