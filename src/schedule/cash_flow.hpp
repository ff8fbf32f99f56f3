#pragma once

// Figures of merit of a schedule's years, the first of which is year 0.

#include <optional>
#include <pitcut/schedule.hpp>
#include <span>

namespace pitcut::schedule {

[[nodiscard]] double present_value(std::span<const Year> years, double rate);

/// See `YearlySchedule` for when these two are absent. Rates from −99% to 100,000% are searched.
[[nodiscard]] std::optional<double> internal_rate_of_return(std::span<const Year> years);
[[nodiscard]] std::optional<double> payback_years(std::span<const Year> years);

}  // namespace pitcut::schedule
