#pragma once

#include <pitcut/planning.hpp>
#include <span>

#include "schedule/schedule.hpp"

namespace pitcut::schedule {

/// Gives each of the plan's pits its NPV, where the pushbacks end at nested pits.
void add_npv_cases(Plan& plan, std::span<const Shell> shells, const Schedule& start);

/// Then corrects the pushbacks' case, where they do not: it mines what each has inside the pit.
void follow_wide_pushbacks(Plan& plan, const BlockModel& blocks, const Valuer& valuer,
                           const PitSet& pits, std::span<const Shell> shells, const Schedule& start,
                           const Context& context);

}  // namespace pitcut::schedule
