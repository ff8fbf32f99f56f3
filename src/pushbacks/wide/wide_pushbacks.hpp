#pragma once

#include <optional>
#include <pitcut/planning.hpp>
#include <span>
#include <vector>

#include "pushbacks/splitter.hpp"

namespace pitcut::pushbacks {

struct WideProblem {
  const Mine& mine;
  const Valuer& valuer;
  const PitSet& pits;
  /// With a `pushback_width`.
  const PlanOptions& options;
  const SplitRules& rules;
  /// Of the pit that each pushback leaves, where it is to be wider than the pushbacks.
  std::optional<double> min_width;
};

struct WideSplit {
  PlanOutline outline{};
  std::vector<PitNumber> pushback_of_cell{};
};

/// The worthiest wide pushbacks found for the final pit of any of the `splits`. Throws `InputError`
/// unless the mine has slopes, and the pits keep them and have the width.
[[nodiscard]] WideSplit wide_pushbacks(const WideProblem& problem, const Splitter& splitter,
                                       std::span<const Split> splits, const Context& context);

}  // namespace pitcut::pushbacks
