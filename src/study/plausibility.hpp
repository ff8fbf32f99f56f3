#pragma once

// Figures and shapes that no mine has.

#include <optional>
#include <pitcut/study.hpp>
#include <span>
#include <string>

#include "study/parts.hpp"

namespace pitcut::study {

/// The first part that is rock and has a number above `most`.
[[nodiscard]] std::optional<std::size_t> first_above(double most, std::span<const double> numbers,
                                                     const Parts& parts);

/// Throws `InputError` for a table that has positions on two axes only.
void refuse_section(const ModelSource& source);

/// Densities beyond those of any rock, given or implied.
void warn_of_weights(const Study& study, const Parts& parts, const Context& context);

/// A grade over 100, in a column whose unit is known only from its name.
void warn_of_percentages(const std::string& column, const Parts& parts, const Context& context);

/// Air under rock, a model that looks upside down, and centroids that look like indices.
void warn_of_geometry(const ReadSettings& settings, const Parts& parts, const BlockModel& blocks,
                      const Context& context);

/// Throws `InputError` on a block that holds more than its weight of the metal. `grades` is by
/// part.
void require_possible_grades(const MetalPrice& metal, std::span<const double> grades,
                             const Parts& parts);

}  // namespace pitcut::study
