#include "results/study_files.hpp"

#include <functional>

#include "formats/atomic_file.hpp"
#include "formats/csv_text.hpp"
#include "formats/dxf.hpp"
#include "results/blocks_csv.hpp"
#include "results/report/report.hpp"
#include "results/tables.hpp"
#include "results/vtk.hpp"
#include "support/runtime.hpp"
#include "support/stopwatch.hpp"

namespace pitcut::results {
namespace {

struct File {
  std::string name;
  std::function<void(formats::AtomicFile&)> write;
};

/// Where a study names destinations: the best one at factor 1, and at the factor that first mines
/// the block.
std::vector<BlockColumn> destination_columns(const Study& study, const BlockModel& blocks,
                                             const PitSet& pits) {
  if (study.values.processes.empty() || blocks.values().destinations().empty()) return {};
  const auto append = [&](Cell cell, double factor, std::string& line) {
    if (blocks.is_air(cell)) return;
    const BlockValues& values = blocks.values();
    formats::append_csv_text(line,
                             values.destinations()[values.best_destination(cell, factor)].name);
  };
  return {{"destination", [=](Cell cell, std::string& line) { append(cell, 1, line); }},
          {"pit_destination", [append, &pits](Cell cell, std::string& line) {
             const PitNumber pit = pits.pit_of_cell[cell];
             if (pit != 0) append(cell, pits.pits[pit - 1].factor.value(), line);
           }}};
}

/// All but run.json. They refer to the arguments, and do no work until they are written.
std::vector<File> files_of(const Study& study, const LoadedStudy& loaded, const Results& results,
                           const Context& context) {
  const ResultFiles& wanted = study.analysis.files;
  const BlockModel& blocks = loaded.mine.blocks;
  std::vector<File> files;
  const auto add = [&](bool is_wanted, std::string name,
                       std::function<void(formats::AtomicFile&)> write) {
    if (is_wanted) files.push_back({std::move(name), std::move(write)});
  };
  add(wanted.blocks && loaded.source, "blocks.csv", [&](formats::AtomicFile& file) {
    write_blocks_csv(
        *loaded.source, results.nested.pit_of_cell,
        destination_columns(study, blocks, results.nested),
        [&](std::string_view text) { file.write(text); }, context);
  });
  add(wanted.pits, "pits.csv",
      [&](formats::AtomicFile& file) { write_csv(pits_table(loaded, results), file); });
  add(wanted.benches, "benches.csv",
      [&](formats::AtomicFile& file) { write_csv(benches_table(loaded, results), file); });
  for (const PitNumber pit : results.chosen) {
    add(wanted.dxf && loaded.has_positions, fmt::format("pit_{}.dxf", pit),
        [&, pit](formats::AtomicFile& file) {
          formats::write_dxf(pit_surface(blocks, results.nested.pit_of_cell, pit, context),
                             fmt::format("PIT_{}", pit), file);
        });
  }
  add(wanted.vtk && loaded.has_positions, "blocks.vti",
      [&](formats::AtomicFile& file) { write_vtk(loaded, results, file, context); });
  add(wanted.report, "report.html",
      [&](formats::AtomicFile& file) { write_report(study, loaded, results, file, context); });
  return files;
}

}  // namespace

void check_study_files(const Study& study, const LoadedStudy& loaded, const ResultFolder& folder) {
  folder.check(run_record_name);
  for (const File& file : files_of(study, loaded, {}, {})) folder.check(file.name);
}

void write_study_files(const Study& study, const LoadedStudy& loaded, Results& results,
                       ResultFolder& folder, const Context& context) {
  const Stopwatch stopwatch;
  const std::vector<File> files = files_of(study, loaded, results, context);
  for (const File& file : files) {
    throw_if_stopped(context);
    report_progress(context, "writing", static_cast<double>(folder.staged().size()) / files.size());
    folder.stage(file.name, file.write);
  }
  results.files = folder.staged();
  results.files.emplace_back(run_record_name);
  results.seconds.write = stopwatch.seconds();
  folder.stage(run_record_name, run_json(study, loaded, results));
  throw_if_stopped(context);
  folder.commit();
}

}  // namespace pitcut::results
