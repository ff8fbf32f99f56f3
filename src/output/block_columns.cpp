#include "output/block_columns.hpp"

#include <fmt/format.h>

#include "economics/rock.hpp"
#include "formats/csv_text.hpp"

namespace pitcut::output {
namespace {

/// Where a study names destinations or asks for parcels: each row's best one at factor 1, and at
/// the factor that first mines its block.
std::vector<BlockColumn> destination_columns(const Study& study, const LoadedStudy& loaded,
                                             const PitSet& pits) {
  const BlockModel& blocks = loaded.mine.blocks;
  if (study.values.processes.empty() && !study.values.parcels.value_or(false)) return {};
  if (blocks.values().destinations().empty()) return {};
  using Row = std::optional<std::size_t>;
  const auto append = [&blocks, valuer = valuer_of(loaded)](Cell cell, Row row, double factor,
                                                            std::string& line) {
    if (blocks.is_air(cell)) return;
    // A cell without a row is all fill, and so is one parcel.
    const std::optional<Parcel> parcel = row ? valuer.rock().parcel_of(cell, *row) : Parcel{cell};
    if (!parcel) return;
    const std::size_t best = valuer.best_destination(*parcel, factor);
    formats::append_csv_text(line, valuer.destination_name(*parcel, best));
  };
  const auto at_one = [append](Cell cell, Row row, std::string& line) {
    append(cell, row, 1, line);
  };
  const auto when_mined = [append, &pits](Cell cell, Row row, std::string& line) {
    const PitNumber pit = pits.pit_of_cell[cell];
    if (pit != 0) append(cell, row, pits.pits[pit - 1].factor.value(), line);
  };
  return {{.name = "destination", .append_row = at_one},
          {.name = "pit_destination", .append_row = when_mined}};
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
  std::vector<BlockColumn> columns = destination_columns(study, loaded, results.nested);
  if (results.plan) columns.push_back(numbering_column("pushback", results.plan->pushback_of_cell));
  if (results.schedule) columns.push_back(numbering_column("year", results.schedule->year_of_cell));
  return columns;
}

}  // namespace pitcut::output
