#pragma once

#include <pitcut/results.hpp>

#include "output/details.hpp"

namespace pitcut::tasks {

/// Requires `results.plan` if a table is wanted. The details refer to `results`.
[[nodiscard]] output::Details details_for(const ResultFiles& wanted, const LoadedStudy& loaded,
                                          const Results& results, const Context& context);

}  // namespace pitcut::tasks
