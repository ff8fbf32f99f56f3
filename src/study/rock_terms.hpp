#pragma once

// The economics of each rock type, with every default, override, column and scale applied.

#include <pitcut/value_settings.hpp>
#include <string>

#include "study/part_figure.hpp"

namespace pitcut::study {

using economics::RockTerms;

/// With a null `rock`, those of a rock type that is not listed.
[[nodiscard]] RockTerms rock_terms(const ValueSettings& settings, const RockType* rock,
                                   const Parts& parts);

[[nodiscard]] double price_scale(const Scales& scales, const std::string& metal);

/// What a tonne of grade 1 would bring if all its metal were recovered, after the payable share,
/// selling cost and royalty. Throws `InputError` where the price is below the selling cost, since
/// that block's value would fall as the factor rises.
[[nodiscard]] PartFigure net_price(const ValueSettings& settings, const MetalPrice& metal,
                                   const SharedArray<double>& grades, const Parts& parts);

/// Whether the treatment gives the metal's recovery, in any way.
inline bool gives_recovery(const Treatment& treatment, const std::string& metal) {
  return treatment.recovery.contains(metal) || treatment.recovery_rules.contains(metal);
}

/// What the rock type changes of the process. Null if nothing.
[[nodiscard]] const Treatment* own_treatment(const RockType* rock, const Process& process);

}  // namespace pitcut::study
