#pragma once

#include <pitcut/results.hpp>
#include <pitcut/verify.hpp>
#include <span>
#include <string>

namespace pitcut::cli {

/// A table of the years, and a sentence on what they are worth.
[[nodiscard]] std::string schedule_summary(const YearlySchedule& schedule,
                                           std::span<const Metal> metals);

[[nodiscard]] std::string verdict_summary(const ScheduleVerdict& verdict);

/// The bound and the gap to it; for a MineLib instance, the schedule too.
[[nodiscard]] std::string bound_summary(const ScheduledBlocks& scheduled, double seconds);

}  // namespace pitcut::cli
