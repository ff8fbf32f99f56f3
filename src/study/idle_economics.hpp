#pragma once

#include <pitcut/context.hpp>
#include <pitcut/study_settings.hpp>
#include <span>

namespace pitcut::study {

/// Warns of each cost, recovery and price that no block is valued by. `rocks` are the entries of
/// the rock types that the model has, with an empty one for those not listed.
void warn_of_idle_economics(const ValueSettings& settings, std::span<const RockType> rocks,
                            bool has_fill, const Context& context);

}  // namespace pitcut::study
