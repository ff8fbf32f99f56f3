#pragma once

#include <pitcut/planning.hpp>
#include <pitcut/study.hpp>

#include "output/table.hpp"

namespace pitcut::results {

/// An empty final pit gives one row, of zeros.
[[nodiscard]] Table reserves_table(const LoadedStudy& loaded, const Plan& plan,
                                   const Context& context);

/// Requires metals and tonnes.
[[nodiscard]] Table grade_tonnage_table(const LoadedStudy& loaded, const Plan& plan,
                                        const Context& context);

}  // namespace pitcut::results
