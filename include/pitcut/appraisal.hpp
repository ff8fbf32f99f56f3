#pragma once

#include <optional>
#include <pitcut/planning.hpp>
#include <vector>

namespace pitcut {

/// What a pit holds and is worth under one scenario, in a few figures.
struct Appraisal {
  /// These two are absent when the model has no tonnes. Ore is in situ.
  std::optional<double> tonnes{};
  std::optional<double> ore_tonnes{};
  /// In that ore, by metal, each in its `metal_unit`.
  std::vector<double> metal{};
  /// At factor 1, and not discounted.
  double value = 0;
  /// The NPV of its yearly schedule, if the study has a discount rate.
  std::optional<Npv> npv{};
};

}  // namespace pitcut
