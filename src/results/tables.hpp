#pragma once

// pits.csv and benches.csv, which the report shows too.

#include <pitcut/results.hpp>
#include <string>
#include <vector>

#include "formats/atomic_file.hpp"

namespace pitcut::results {

/// The columns depend on the model's metals alone. A figure that cannot be given is NaN.
struct FigureTable {
  std::vector<std::string> columns{};
  std::vector<std::vector<double>> rows{};
};

/// Both require `results.plan`.
[[nodiscard]] FigureTable pits_table(const LoadedStudy& loaded, const Results& results);
[[nodiscard]] FigureTable benches_table(const LoadedStudy& loaded, const Results& results);

void write_csv(const FigureTable& table, formats::AtomicFile& file);

/// The number, from 1, of the pushback that mines a pit's shell; 0 for none.
[[nodiscard]] std::size_t pushback_of(PitNumber pit, const Results& results);

}  // namespace pitcut::results
