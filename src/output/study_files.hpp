// Which files a study leaves in its folder.
#pragma once

#include <pitcut/results.hpp>

#include "output/details.hpp"
#include "output/result_folder.hpp"

namespace pitcut::output {

/// Throws what `write_study_files` would on a file that may not be replaced. The surfaces are left
/// out, since their names are not known before the solve.
void check_study_files(const Study& study, const LoadedStudy& loaded, const ResultFolder& folder);

/// Fills in `results.files` and `results.seconds.write`. The tables and the report require
/// `results.plan`.
void write_study_files(const Study& study, const LoadedStudy& loaded, Results& results,
                       const Details& details, ResultFolder& folder, const Context& context);

/// Writes the files and then run.json, which lists them.
void write_with_record(std::vector<ResultFile> files, const Study& study, const LoadedStudy& loaded,
                       Results& results, ResultFolder& folder, const Context& context);

}  // namespace pitcut::output
