#pragma once

// A sweep's results as text. Each has one entry for each scenario and factor.

#include <string>

#include "sweep/sweep.hpp"

namespace pitcut::sweep {

[[nodiscard]] std::string scenarios_csv(const ScenarioGrid& plan, const SweepResults& results);

[[nodiscard]] std::string sweep_json(const ScenarioGrid& plan, const SweepResults& results);

}  // namespace pitcut::sweep
