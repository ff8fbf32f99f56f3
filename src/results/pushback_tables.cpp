// pushbacks.csv and benches.csv.
#include "results/figure_row.hpp"
#include "results/tables.hpp"

namespace pitcut::results {
namespace {

WidthFigures width_on(const Results& results, std::size_t pushback, int bench) {
  if (!results.widths) return {};
  for (const BenchWidth& width : results.widths->pushbacks[pushback].benches) {
    if (width.bench == bench) return width;
  }
  return {};
}

void add_bench(FigureRow row, const Grid& grid, const Results& results, std::size_t pushback,
               const BenchQuantities& sums) {
  row.add("pushback", pushback + 1);
  row.add("pit", results.chosen[pushback]);
  row.add_placed("bench", sums.bench, 0);
  row.add_placed("floor_elevation", grid.corner().z + sums.bench * grid.block_size().z);
  row.add_rock("", sums, sums.tonnes(), sums.value);
  row.add_width("", width_on(results, pushback, sums.bench),
                results.widths ? results.widths->width : Figure());
  row.add_feed("", sums);
}

}  // namespace

Table pushbacks_table(const LoadedStudy& loaded, const Results& results) {
  Table table{"pushbacks"};
  for (const Pushback& pushback : results.plan->pushbacks) {
    FigureRow row(table, loaded);
    row.add("pushback", table.rows.size());
    row.add("pit", pushback.pit);
    row.add_rock("", pushback.added, pushback.added.tonnes(), pushback.added.value);
    row.add_feed("", pushback.added);
  }
  return table;
}

Table benches_table(const LoadedStudy& loaded, const Results& results) {
  const Grid& grid = loaded.mine.blocks.grid();
  const std::vector<Pushback>& pushbacks = results.plan->pushbacks;
  Table table{"benches"};
  // An empty pit has no bench, but its table still has a header.
  add_bench({table, loaded}, grid, results, 0, {pushbacks.front().added});
  table.rows.clear();
  for (std::size_t pushback = 0; pushback < pushbacks.size(); ++pushback) {
    for (const BenchQuantities& bench : pushbacks[pushback].benches) {
      add_bench({table, loaded}, grid, results, pushback, bench);
    }
  }
  return table;
}

}  // namespace pitcut::results
