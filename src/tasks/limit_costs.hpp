#pragma once

#include <optional>
#include <pitcut/limit_costs.hpp>
#include <pitcut/nested_pits.hpp>
#include <pitcut/study.hpp>

namespace pitcut::tasks {

/// Finds how far one of the pits would grow without its limits, and warns if they hold it back.
/// Returns nothing, at no cost, for a mine with no block that must be left.
[[nodiscard]] std::optional<LimitCosts> cost_limits(const Study& study, const LoadedStudy& loaded,
                                                    const NestedPits& nested, PitNumber pit,
                                                    const Context& context);

}  // namespace pitcut::tasks
