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

/// Charges each year its fixed costs, and sets the schedule's NPV, life, IRR and payback.
void add_cash_flow(YearlySchedule& schedule, const PlanOptions& options);

}  // namespace pitcut::schedule
