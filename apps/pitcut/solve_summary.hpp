#pragma once

#include <pitcut/results.hpp>
#include <string>

namespace pitcut::cli {

/// What `pitcut solve` prints: the pits, and a table for each analysis that was asked for. A
/// model with tonnes requires `results.plan`.
[[nodiscard]] std::string solve_summary(const Study& study, const LoadedStudy& loaded,
                                        const Results& results);

}  // namespace pitcut::cli
