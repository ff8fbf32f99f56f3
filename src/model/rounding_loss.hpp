// The largest amounts set the scale, so one huge value can round the others away. The solver would
// then be exact, on the wrong problem.
#pragma once

#include <pitcut/context.hpp>
#include <pitcut/factor.hpp>
#include <pitcut/mine.hpp>
#include <span>

#include "model/rounding.hpp"

namespace pitcut::model {

/// The mine's `Rounding`. Throws `InputError` if it erases values that amount to money, and warns
/// if it erases smaller ones or leaves most values few digits. The check costs nothing where all
/// keep enough.
[[nodiscard]] Rounding checked_rounding(const Mine& mine, double top_factor,
                                        const Context& context);

/// For a certificate. Throws `Error` unless, at each factor, all rounding errors together are at
/// most a millionth of `best_objective`, or at most 1.
void require_small_rounding_error(const Mine& mine, const Rounding& rounding,
                                  std::span<const Factor> factors, double best_objective);

}  // namespace pitcut::model
