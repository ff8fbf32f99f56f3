#pragma once

// A mine's block schedule as a project, which also pays capital and fixed costs. As in a plan of
// pushbacks, the last year pays fixed costs for the share that it uses of its tightest capacity.

#include <pitcut/block_schedule.hpp>
#include <pitcut/schedule.hpp>
#include <span>

#include "schedule/mine_problem.hpp"

namespace pitcut::schedule {

/// Ends the schedule in the year that leaves it worth most after fixed costs, but never before a
/// block that must be mined.
void drop_unpaid_years(const ScheduleProblem& problem, const PlanOptions& options,
                       BlockSchedule& found);

/// The years have no `workings`. No extraction may be a fraction of a block.
[[nodiscard]] YearlySchedule project_years(const MineProblem& posed, const Mine& mine,
                                           const Valuer& valuer, const PlanOptions& options,
                                           std::span<const Extraction> extractions);

/// The problem's bound, less the capital and the fixed costs that every schedule must pay: those of
/// the years that the blocks which must be mined take.
[[nodiscard]] double project_bound(double bound, const MineProblem& posed, const Mine& mine,
                                   const PlanOptions& options);

}  // namespace pitcut::schedule
