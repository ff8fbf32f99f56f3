#include "results/block_columns.hpp"

#include <fmt/format.h>

#include "formats/csv_text.hpp"

namespace pitcut::results {
namespace {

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

BlockColumn numbering_column(std::string name, std::span<const std::uint16_t> number_of_cell) {
  const auto append = [=](Cell cell, std::string& line) {
    const fmt::format_int number(number_of_cell[cell]);
    line.append(number.data(), number.size());
  };
  return {.name = std::move(name), .append = append, .gives_way = true, .off_grid = "0"};
}

}  // namespace

std::vector<BlockColumn> block_columns(const Study& study, const LoadedStudy& loaded,
                                       const Results& results) {
  std::vector<BlockColumn> columns = destination_columns(study, loaded.mine.blocks, results.nested);
  if (results.plan) columns.push_back(numbering_column("pushback", results.plan->pushback_of_cell));
  if (results.schedule) columns.push_back(numbering_column("year", results.schedule->year_of_cell));
  return columns;
}

}  // namespace pitcut::results
