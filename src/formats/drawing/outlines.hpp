#pragma once

#include <filesystem>
#include <pitcut/context.hpp>
#include <pitcut/grid.hpp>
#include <string>
#include <vector>

namespace pitcut::formats {

/// Corners in order around an area. Their z means nothing.
using Outline = std::vector<Vec3>;

/// The closed lines of a drawing, or a table of corners: at least one. `layer` lists a drawing's
/// layers, or names a workbook's sheet. Lines that meet end to end are joined. Throws `InputError`
/// where it is unclear which lines are meant.
[[nodiscard]] std::vector<Outline> read_outlines(const std::filesystem::path& file,
                                                 const std::string& layer, const Context& context);

}  // namespace pitcut::formats
