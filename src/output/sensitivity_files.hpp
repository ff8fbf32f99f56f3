#pragma once

#include <pitcut/sensitivity.hpp>

#include "output/result_folder.hpp"

namespace pitcut::output {

/// Writes the table, the chart and the record, all or none, and names them in `found.files`.
void write_sensitivity(const Study& study, Sensitivity& found, ResultFolder& folder,
                       const Context& context);

}  // namespace pitcut::output
