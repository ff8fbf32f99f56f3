#pragma once

#include <pitcut/sweep.hpp>

namespace pitcut::sweep {

/// An outcome of format 1 holds the cells of its last pit, and no appraisal. If that pit is the
/// final one and is mined whole, this appraises it. Otherwise it returns false: the scenario's plan
/// needs pits that were not stored.
[[nodiscard]] bool upgrade_outcome(const ScenarioSolver& solver, Outcome& outcome,
                                   const Context& context);

}  // namespace pitcut::sweep
