#pragma once

#include <pitcut/results.hpp>

#include "output/json_parts.hpp"

namespace pitcut::output {

/// The contents of `run.json`.
[[nodiscard]] Json run_record(const Study& study, const LoadedStudy& loaded,
                              const Results& results);

}  // namespace pitcut::output
