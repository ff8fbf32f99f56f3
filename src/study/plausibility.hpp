#pragma once

// Figures and shapes that no mine has, and choices that the model leaves open.

#include <optional>
#include <pitcut/study.hpp>
#include <span>

#include "study/parts.hpp"

namespace pitcut::study {

/// The first part that is rock and has a number above `most`.
[[nodiscard]] std::optional<std::size_t> first_above(double most, std::span<const double> numbers,
                                                     const Parts& parts);

/// Throws `InputError`, naming the choice to make, where the model is probably not what the study
/// takes it for. An inspection is how a user looks into that, so there it only warns.
void require_plausible(const Study& study, const Parts& parts, const BlockModel& blocks,
                       bool for_inspection, const Context& context);

/// Throws `InputError` on a block that holds more than its weight of the metal. `grades` is by
/// part.
void require_possible_grades(const MetalPrice& metal, std::span<const double> grades,
                             const Parts& parts);

}  // namespace pitcut::study
