#pragma once

#include <span>
#include <string>
#include <string_view>

#include "formats/table/layout.hpp"

namespace pitcut::formats {

/// Finds a delimited table's separator, header and first row among its first `lines`. Throws
/// `InputError` if it has no row.
void read_delimited_header(std::span<const std::string_view> lines, const ReadSettings& settings,
                           std::span<const std::string> expected, Layout& layout);

}  // namespace pitcut::formats
