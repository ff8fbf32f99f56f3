#pragma once

#include <pitcut/schedule.hpp>
#include <span>

namespace pitcut::planning {

/// The years that the pushbacks take at the least: those of their tightest capacity, in all.
[[nodiscard]] double shortest_life(std::span<const Pushback> pushbacks, const Ledger& ledger,
                                   const PlanOptions& options);

/// The `npv` that `schedule_plan` gives, without a pass over the cells, and without its warnings.
[[nodiscard]] Npv scheduled_npv(std::span<const Pushback> pushbacks, const Ledger& ledger,
                                const PlanOptions& options, const Context& context);

}  // namespace pitcut::planning
