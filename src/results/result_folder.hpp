#pragma once

// Which files a study leaves in its folder.

#include <pitcut/results.hpp>

namespace pitcut::results {

/// Throws what `write_result_folder` would on a folder that cannot be written, or on a table that
/// would replace an input. Leaves nothing behind.
void require_writable(const Study& study, const LoadedStudy& loaded);

/// Fills in `results.files` and `results.seconds.write`. The tables and the report require
/// `results.plan`.
void write_result_folder(const Study& study, const LoadedStudy& loaded, Results& results,
                         const Context& context);

}  // namespace pitcut::results
