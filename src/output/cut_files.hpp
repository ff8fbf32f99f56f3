#pragma once

#include <pitcut/dimacs.hpp>

#include "output/result_folder.hpp"

namespace pitcut::output {

/// Writes cut.csv and run.json for a DIMACS network, both or neither.
void write_cut_files(const Study& study, const DimacsRun& run, ResultFolder& folder,
                     const Context& context);

}  // namespace pitcut::output
