#pragma once

#include <filesystem>
#include <pitcut/context.hpp>
#include <vector>

#include "formats/workbook/sheet_choice.hpp"
#include "geometry/outline.hpp"

namespace pitcut::formats {

/// The closed lines of a drawing, or a table of corners: at least one. `request` names a drawing's
/// layers, or a workbook's sheet. Lines that meet end to end are joined. Throws `InputError`
/// where it is unclear which lines are meant.
[[nodiscard]] std::vector<geometry::Outline> read_outlines(const std::filesystem::path& file,
                                                           const FileRequest& request,
                                                           const Context& context);

}  // namespace pitcut::formats
