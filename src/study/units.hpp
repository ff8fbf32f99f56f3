#pragma once

#include <pitcut/value_settings.hpp>
#include <string>

namespace pitcut::study {

/// The unit that the metal is priced in, or else the usual one for its unit of grade.
[[nodiscard]] std::string metal_unit(const MetalPrice& metal);

/// The metal, in `metal_unit`, in a tonne of grade 1; 1 for a grade without a unit. Throws
/// `InputError` on a unit that is not known.
[[nodiscard]] double metal_per_tonne_and_grade(const MetalPrice& metal);

/// In the unit of its grades: 100 for "%".
[[nodiscard]] double grade_of_pure_metal(const MetalPrice& metal);

}  // namespace pitcut::study
