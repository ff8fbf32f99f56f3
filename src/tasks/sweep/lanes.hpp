#pragma once

// Work on a sweep's scenarios, side by side.

#include <functional>
#include <pitcut/sweep.hpp>

namespace pitcut::sweep {

/// Calls `work(n, lane)` for each n below `count`, as many at once as threads and memory allow.
/// Each warning is passed on once, and no note. After a failure it starts no more, and throws when
/// those under way have ended.
void for_each_in_lanes(const ScenarioSolver& solver, std::size_t count, const Context& context,
                       const std::function<void(std::size_t, const Context&)>& work);

/// The study as a sweep solves it: at its factors alone, so that scenarios can be compared.
[[nodiscard]] Study at_listed_factors(Study study);

/// Builds one scenario's mine for `work`. An `InputError` names the scenario.
void with_scenario(const ScenarioSolver& solver, std::size_t scenario, const Context& context,
                   const std::function<void(const Study&, LoadedStudy&, const Context&)>& work);

}  // namespace pitcut::sweep
