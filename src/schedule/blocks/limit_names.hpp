#pragma once

#include <fmt/format.h>

#include <string>

#include "model/resource_name.hpp"

namespace pitcut::schedule {

/// Names one side of a limit, which is numbered as in `ByLimit`.
[[nodiscard]] inline std::string describe_limit(const ScheduleProblem& problem, std::size_t limit,
                                                bool is_upper) {
  const std::size_t number = limit % problem.resources.size();
  const std::size_t period = limit / problem.resources.size();
  const Resource& resource = problem.resources[number];
  return fmt::format("the {} limit of {:.12g} on {} in {}", is_upper ? "upper" : "lower",
                     (is_upper ? resource.upper : resource.lower).at(period),
                     model::resource_name(problem, number), model::period_name(problem, period));
}

}  // namespace pitcut::schedule
