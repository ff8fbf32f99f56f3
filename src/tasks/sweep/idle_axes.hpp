#pragma once

#include <pitcut/sweep.hpp>

namespace pitcut::sweep {

/// Throws `InputError` if all the values of some axis give one and the same problem, and warns of
/// each option that an axis replaces.
void check_axes(const ScenarioSolver& solver, const Context& context);

}  // namespace pitcut::sweep
