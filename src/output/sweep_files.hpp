#pragma once

#include <pitcut/sweep.hpp>

#include "output/result_folder.hpp"

namespace pitcut::output {

/// Writes blocks.csv, scenarios.csv and sweep.json, all or none.
void write_sweep_files(const sweep::ScenarioGrid& scenario_grid, const ModelSource& source,
                       const sweep::SweepResults& found, ResultFolder& folder,
                       const Context& context);

}  // namespace pitcut::output
