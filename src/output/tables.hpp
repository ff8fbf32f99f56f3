#pragma once

#include <pitcut/basis.hpp>
#include <pitcut/results.hpp>
#include <span>
#include <vector>

#include "output/details.hpp"
#include "output/table.hpp"

namespace pitcut::output {

/// Every table that the results and details allow, in the order in which a reader wants them.
/// Requires `results.plan`.
[[nodiscard]] std::vector<Table> tables_of(const Study& study, const LoadedStudy& loaded,
                                           const Results& results, const Details& details);

/// For the workbook, which is often passed on without the other files.
[[nodiscard]] Table basis_table(const Basis& basis);

[[nodiscard]] Table pushbacks_table(const LoadedStudy& loaded, const Results& results);
[[nodiscard]] Table benches_table(const LoadedStudy& loaded, const Results& results);
/// Requires `results.schedule`.
[[nodiscard]] Table schedule_table(const Study& study, const LoadedStudy& loaded,
                                   const Results& results);
/// An empty final pit gives one row, of zeros.
[[nodiscard]] Table reserves_table(const LoadedStudy& loaded, std::vector<Reserve> found);
[[nodiscard]] Table grade_tonnage_table(const LoadedStudy& loaded,
                                        std::span<const GradeTonnagePoint> points);

}  // namespace pitcut::output
