#pragma once

#include <pitcut/results.hpp>
#include <string>

namespace pitcut::cli {

/// The table of pushbacks and what their width cost. Nothing unless the options ask for pushbacks.
[[nodiscard]] std::string pushback_summary(const Study& study, const LoadedStudy& loaded,
                                           const Results& results);

}  // namespace pitcut::cli
