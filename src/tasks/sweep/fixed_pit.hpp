#pragma once

#include <pitcut/sweep.hpp>
#include <span>

namespace pitcut::sweep {

/// Requires scenarios that are realisations. `share` is that of `SweepResults`.
[[nodiscard]] FixedPit appraise_fixed_pit(const ScenarioSolver& solver,
                                          std::span<const double> share, const Context& context);

}  // namespace pitcut::sweep
