#include "output/study_files.hpp"

#include <fmt/format.h>

#include <atomic>
#include <functional>

#include "formats/atomic_file.hpp"
#include "formats/drawing/dxf_writer.hpp"
#include "import/model_source.hpp"
#include "output/block_columns.hpp"
#include "output/report/report.hpp"
#include "output/tables.hpp"
#include "output/vtk.hpp"
#include "output/workbook.hpp"
#include "support/parallel.hpp"
#include "support/runtime.hpp"
#include "support/stopwatch.hpp"

namespace pitcut::output {
namespace {

/// A table that has no switch of its own goes with pits.csv.
bool wants_table(const ResultFiles& wanted, std::string_view name) {
  if (name == "pushbacks") return wanted.pushbacks;
  if (name == "benches") return wanted.benches;
  if (name == "schedule") return wanted.schedule;
  if (name == "reserves") return wanted.reserves;
  if (name == "grade_tonnage") return wanted.grade_tonnage;
  return wanted.pits;
}

/// All but run.json. They refer to the arguments, and do no work until they are written.
class FileList {
 public:
  struct File {
    std::string name;
    std::function<void(formats::AtomicFile&)> write;
  };

  FileList(const Study& study, const LoadedStudy& loaded, const Results& results,
           const Details& details, const std::vector<Table>& tables, const Context& context) {
    const ResultFiles& wanted = study.analysis.files;
    add(wanted.blocks && loaded.source, "blocks.csv", [&](formats::AtomicFile& file) {
      write_blocks_csv(
          *loaded.source, results.nested.pit_of_cell, block_columns(study, loaded, results),
          [&](std::string_view text) { file.write(text); }, context);
    });
    for (const Table& table : tables) {
      add(wants_table(wanted, table.name), table.name + ".csv",
          [&](formats::AtomicFile& file) { file.write(csv_text(table)); });
    }
    add(wanted.xlsx, "study.xlsx",
        [&](formats::AtomicFile& file) { write_workbook(tables, file); });
    if (results.plan && loaded.has_positions) add_drawings(wanted, loaded, *results.plan, context);
    add(wanted.vtk && loaded.has_positions, "blocks.vti",
        [&](formats::AtomicFile& file) { write_vtk(loaded, results, file, context); });
    add(wanted.report, "report.html", [&](formats::AtomicFile& file) {
      write_report(study, loaded, results, details.report, tables, file, context);
    });
  }

  [[nodiscard]] const std::vector<File>& files() const { return files_; }

 private:
  void add(bool is_wanted, std::string name, std::function<void(formats::AtomicFile&)> write) {
    if (is_wanted) files_.push_back({std::move(name), std::move(write)});
  }

  void add_drawings(const ResultFiles& wanted, const LoadedStudy& loaded, const Plan& plan,
                    const Context& context) {
    const BlockModel& blocks = loaded.mine.blocks;
    const std::vector<PitNumber>& cells = plan.pushback_of_cell;
    std::span<const double> ground;
    if (loaded.source) ground = loaded.source->ground;
    for (std::size_t pushback = 0; pushback < plan.pushbacks.size(); ++pushback) {
      const auto last = static_cast<PitNumber>(pushback + 1);
      // The pushbacks' pits rise, so their numbers give distinct names.
      const std::string name = fmt::format("pit_{}", plan.pushbacks[pushback].pit);
      const std::string layer = fmt::format("PIT_{}", plan.pushbacks[pushback].pit);
      add(wanted.dxf, name + ".dxf", [&, last, layer](formats::AtomicFile& file) {
        formats::write_dxf(pit_surface(blocks, cells, last, context), layer, file);
      });
      add(wanted.contours, name + "_contours.dxf", [&, last, layer](formats::AtomicFile& file) {
        formats::write_dxf(pit_contours(blocks, cells, last, context), layer + "_CONTOURS", file);
      });
      add(wanted.smooth, name + "_smooth.dxf", [&, last, layer, ground](formats::AtomicFile& file) {
        formats::write_dxf(smooth_pit_surface(blocks, cells, last, ground, context),
                           layer + "_SMOOTH", file);
      });
    }
  }

  std::vector<File> files_;
};

/// Two threads work from the ends of the list, where its longest jobs are, until they meet. More
/// files at once would only add to the peak of memory, since the large ones use all threads.
void stage_all(const std::vector<FileList::File>& files, ResultFolder& folder,
               const Context& context) {
  if (files.empty()) return;
  std::vector<std::filesystem::path> drafts(files.size());
  for (std::size_t n = 0; n < files.size(); ++n) drafts[n] = folder.stage(files[n].name);
  const auto write = [&](std::size_t n) {
    throw_if_stopped(context);
    formats::AtomicFile file(drafts[n]);
    files[n].write(file);
    file.commit();
  };
  std::atomic<std::size_t> taken = 0;
  // Only this end and the first file report progress, so no two reports run at once.
  const auto write_from_first = [&] {
    for (std::size_t n = 0, begun = taken++; begun < files.size(); ++n, begun = taken++) {
      report_progress(context, "writing", static_cast<double>(begun) / files.size());
      write(n);
    }
  };
  const auto write_from_last = [&] {
    for (std::size_t n = files.size(); taken++ < files.size();) write(--n);
  };
  parallel_invoke(write_from_first, write_from_last);
}

}  // namespace

void check_study_files(const Study& study, const LoadedStudy& loaded, const ResultFolder& folder) {
  folder.check(run_record_name);
  std::vector<Table> tables{{"pits"}, {"pushbacks"}, {"benches"}, {"reserves"}};
  if (study.analysis.discount_rate) tables.push_back({"schedule"});
  const FileList list(study, loaded, {}, {}, tables, {});
  for (const FileList::File& file : list.files()) folder.check(file.name);
}

void write_study_files(const Study& study, const LoadedStudy& loaded, Results& results,
                       const Details& details, ResultFolder& folder, const Context& context) {
  const Stopwatch stopwatch;
  std::vector<Table> tables;
  if (study.analysis.files.any_table()) tables = tables_of(study, loaded, results, details);
  const FileList list(study, loaded, results, details, tables, context);
  in_arena(context, [&] { stage_all(list.files(), folder, context); });
  results.files = folder.staged();
  results.files.emplace_back(run_record_name);
  results.seconds.write = stopwatch.seconds();
  folder.stage(run_record_name, run_json(study, loaded, results));
  throw_if_stopped(context);
  folder.commit();
}

}  // namespace pitcut::output
