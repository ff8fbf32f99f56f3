// schedule.csv.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "output/figure_row.hpp"
#include "output/tables.hpp"

namespace pitcut::output {
namespace {

/// Such as "P1 420 to 390; P2 465", with the elevations of the benches' floors.
std::string benches_worked(const Grid& grid, const Year& year) {
  const auto floor_of = [&](int bench) { return grid.corner().z + bench * grid.block_size().z; };
  std::vector<std::string> parts;
  for (const Working& working : year.workings) {
    parts.push_back(fmt::format("P{} {:.10g}", working.pushback, floor_of(working.top_bench)));
    if (working.bottom_bench == working.top_bench) continue;
    parts.back() += fmt::format(" to {:.10g}", floor_of(working.bottom_bench));
  }
  return fmt::format("{}", fmt::join(parts, "; "));
}

void add_money(TableRow& row, const Year& year) {
  double processing_cost = 0;
  for (const Feed& feed : year.mined.feeds) processing_cost += feed.processing_cost;
  const double operating_cost = year.mined.revenue - year.mined.value;
  row.add("revenue", year.mined.revenue);
  row.add("mining_cost", operating_cost - processing_cost);
  row.add("processing_cost", processing_cost);
  row.add("fixed_cost", year.fixed_cost);
  row.add("capital", year.capital);
  row.add("costs", operating_cost + year.fixed_cost + year.capital);
  row.add("cash", year.cash());
}

}  // namespace

Table schedule_table(const Study& study, const LoadedStudy& loaded, const Results& results) {
  const std::vector<std::string> processes = valuer_of(loaded).processes();
  const std::vector<Year>& years = results.schedule->years;
  Table table{"schedule"};
  double cash_to_date = 0;
  for (std::size_t number = 0; number < years.size(); ++number) {
    const Year& year = years[number];
    FigureRow row(table, loaded);
    row.add("year", number);
    row.add("duration", year.duration, {"years", 2});
    row.add_tonnes("tonnes", year.mined.tonnes());
    row.add_tonnes("waste_tonnes", year.mined.waste_tonnes);
    row.add_tonnes("ore_tonnes", year.mined.ore_tonnes);
    row.add_feed("", year.mined);
    for (std::size_t process = 0; process < processes.size(); ++process) {
      row.add_feed("", year.mined.feeds[process], "_" + processes[process]);
    }
    row.add_tonnes("idle_tonnes", year.idle_tonnes);
    row.add_text("benches",
                 loaded.has_positions ? benches_worked(loaded.mine.blocks.grid(), year) : "");
    add_money(row, year);
    row.add("cumulative_cash", cash_to_date += year.cash());
    row.add("discounted_cash",
            year.cash() / std::pow(1 + study.analysis.discount_rate.value_or(0), number));
  }
  return table;
}

}  // namespace pitcut::output
