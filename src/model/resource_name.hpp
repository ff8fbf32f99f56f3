#pragma once

// What messages call the resources and periods of a schedule.

#include <cstddef>
#include <pitcut/schedule_problem.hpp>
#include <string>

namespace pitcut::model {

[[nodiscard]] inline std::string resource_name(const ScheduleProblem& problem, std::size_t number) {
  const std::string& name = problem.resources[number].name;
  return name.empty() ? "resource " + std::to_string(number) : name;
}

[[nodiscard]] inline std::string period_name(const ScheduleProblem& problem, std::size_t period) {
  return (problem.first_period_number == 0 ? "period " : "year ") +
         std::to_string(static_cast<long long>(period) + problem.first_period_number);
}

}  // namespace pitcut::model
