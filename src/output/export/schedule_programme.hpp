#pragma once

#include <pitcut/arcs.hpp>
#include <pitcut/schedule_problem.hpp>

#include "output/export/programme.hpp"

namespace pitcut::output {

/// The whole linear programme of a schedule, whose optimum is the best fractional schedule's NPV
/// less its penalty. It refers to `problem`. Throws `InputError` and `TooLarge`.
[[nodiscard]] Programme programme_of(const ScheduleProblem& problem);

/// About how many arcs that programme has.
[[nodiscard]] ArcCounts arc_counts_of(const ScheduleProblem& problem);

}  // namespace pitcut::output
