#pragma once

#include <pitcut/schedule.hpp>
#include <span>

namespace pitcut::schedule {

/// The `npv` that `schedule_plan` gives, without a pass over the cells, and without its warnings.
[[nodiscard]] Npv scheduled_npv(std::span<const Pushback> pushbacks, const Valuer& valuer,
                                const PlanOptions& options, const Context& context);

}  // namespace pitcut::schedule
