#pragma once

// Formats whose header has a fixed form. Each call fills `layout` if `lines` start such a file, and
// otherwise returns false.

#include <span>
#include <string_view>

#include "formats/table/layout.hpp"

namespace pitcut::formats {

/// MineLib's .upit: keywords, then "id value" a line.
bool read_upit_header(std::span<const std::string_view> lines, Layout& layout);

/// GSLIB: a title, the count of columns with perhaps the grid after it, then one name a line.
/// SGeMS gives the grid in the title.
bool read_gslib_header(std::span<const std::string_view> lines, Layout& layout);

}  // namespace pitcut::formats
