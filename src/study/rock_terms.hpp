#pragma once

// The economics of each rock type, with every default, override, column and scale applied.

#include <cstddef>
#include <pitcut/value_settings.hpp>
#include <utility>
#include <vector>

#include "study/part_figure.hpp"

namespace pitcut::study {

struct Recovery {
  PartFigure figure{};
  /// In place of the figure, unless it is empty.
  std::vector<RecoveryRule::Point> curve{};

  [[nodiscard]] double on_curve(double grade) const;
};

struct ProcessTerms {
  PartFigure cost{};
  /// By metal, and not yet scaled.
  std::vector<Recovery> recoveries{};
  /// The index of a metal, and its least grade.
  std::vector<std::pair<std::size_t, double>> cut_offs{};
};

struct RockTerms {
  PartFigure mining_cost{};
  PartFigure rehabilitation{};
  std::vector<ProcessTerms> processes{};

  /// Whether a cut-off or a recovery depends on the grade of all that is processed together.
  [[nodiscard]] bool depends_on_grade() const;
};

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
