#pragma once

#include <pitcut/results.hpp>
#include <vector>

#include "output/table.hpp"

namespace pitcut::results {

/// Every table that the results allow, in the order in which a reader wants them. Requires
/// `results.plan`. Those that cost a pass over the blocks are left out unless `wanted`.
[[nodiscard]] std::vector<Table> tables_of(const Study& study, const LoadedStudy& loaded,
                                           const Results& results, const Context& context,
                                           const ResultFiles& wanted = {});

[[nodiscard]] Table pits_table(const LoadedStudy& loaded, const Results& results);
[[nodiscard]] Table pushbacks_table(const LoadedStudy& loaded, const Results& results);
[[nodiscard]] Table benches_table(const LoadedStudy& loaded, const Results& results);
/// Requires `results.schedule`.
[[nodiscard]] Table schedule_table(const Study& study, const LoadedStudy& loaded,
                                   const Results& results);

}  // namespace pitcut::results
