#pragma once

#include <pitcut/sensitivity.hpp>

#include "output/result_folder.hpp"

namespace pitcut::sweep {

/// Writes the table, the chart and the record, all or none, and names them in `found.files`.
void write_sensitivity(const Study& study, Sensitivity& found, results::ResultFolder& folder);

}  // namespace pitcut::sweep
