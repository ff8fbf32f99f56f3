#pragma once

#include <pitcut/study_settings.hpp>

namespace pitcut::study {

/// The metal, in the unit that it is priced in, in a tonne of grade 1. Throws `InputError` on a
/// unit that is not known.
[[nodiscard]] double metal_per_tonne_and_grade(const MetalPrice& metal);

/// In the unit of its grades: 100 for "%".
[[nodiscard]] double grade_of_pure_metal(const MetalPrice& metal);

}  // namespace pitcut::study
