#pragma once

// What the bottom space changed: each pit beside the baseline, the pit that was solved without it.

#include <optional>
#include <pitcut/results.hpp>

#include "output/json_parts.hpp"

namespace pitcut::results {

/// The plain pits, or else the optimal pits that bound wide ones. Null if there are neither.
[[nodiscard]] const PitSet* baseline_of(const NestedPits& nested);

/// The width that narrow blocks lack: the one asked for. Failing that, a comparison takes the
/// window's radius, and at least two blocks.
[[nodiscard]] std::optional<double> marked_width(const LoadedStudy& loaded, const Results& results);

/// The same figures for each pit of both sets. Null without a baseline.
[[nodiscard]] Json comparison_json(const LoadedStudy& loaded, const Results& results,
                                   const Context& context);

}  // namespace pitcut::results
