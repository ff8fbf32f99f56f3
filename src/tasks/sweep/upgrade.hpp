#pragma once

#include <pitcut/sweep.hpp>

namespace pitcut::sweep {

/// Brings up to date an outcome that was stored before the defaults changed. Returns false if the
/// scenario must be solved again: because it may now mean another mine, or because its plan needs
/// pits whose cells were not stored.
[[nodiscard]] bool upgrade_outcome(const ScenarioSolver& solver, Outcome& outcome,
                                   const Context& context);

}  // namespace pitcut::sweep
