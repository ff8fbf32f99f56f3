#pragma once

// What a reader is told of the study. A report is sent to others, so it names files but no folder.

#include <pitcut/study.hpp>
#include <string>

#include "output/json_parts.hpp"

namespace pitcut::output {

/// The grid, the slope, and each option that bears on the results. Defaults that shape the pits
/// are listed too; options that had no effect are not.
[[nodiscard]] Json shown_settings_json(const Study& study, const LoadedStudy& loaded);

/// With the path of each file that the study reads cut down to its name.
[[nodiscard]] std::string without_folders(std::string text, const Study& study);

}  // namespace pitcut::output
