#pragma once

#include <pitcut/analysis.hpp>
#include <pitcut/block_model.hpp>
#include <pitcut/valuer.hpp>

namespace pitcut::schedule {

/// Throws `InputError` on settings of the schedule that contradict each other or the model.
void require_valid_schedule(const PlanOptions& options, const BlockModel& blocks);

/// Throws `InputError` on early years, stockpiles, limits on grade, a tax or a closure cost that
/// are out of range, or that do not fit the valuer's processes and metals.
void require_valid_project(const PlanOptions& options, const Valuer& valuer);

}  // namespace pitcut::schedule
