#pragma once

// Turns a study's settings into the terms that value its rock. They must list their metals.

#include <cstdint>
#include <pitcut/context.hpp>
#include <vector>

#include "economics/rock.hpp"
#include "study/parts.hpp"

namespace pitcut::study {

/// By label of the class column: nonzero if the class may not be ore. Empty if none is listed.
[[nodiscard]] std::vector<std::uint8_t> waste_classes_of(const ValueSettings& settings,
                                                         const Parts& parts,
                                                         const Context& context);

/// `rock` must be complete but for its terms. A metal without a `grade_unit` has its recovery in
/// its price.
[[nodiscard]] economics::Terms terms_of(const ValueSettings& settings, const Parts& parts,
                                        const economics::Rock& rock, const Context& context);

}  // namespace pitcut::study
