#pragma once

#include <pitcut/schedule.hpp>
#include <span>
#include <string>

namespace pitcut::cli {

/// A table of the years, and a sentence on what they are worth.
[[nodiscard]] std::string schedule_summary(const YearlySchedule& schedule,
                                           std::span<const Metal> metals);

}  // namespace pitcut::cli
