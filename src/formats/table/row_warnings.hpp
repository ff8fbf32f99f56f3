#pragma once

#include <pitcut/context.hpp>
#include <pitcut/read_settings.hpp>
#include <span>

#include "formats/table/rows.hpp"

namespace pitcut::formats {

/// Accounts for missing numbers, numbers that look like markers, and lines that look like rows.
void warn_of_findings(const Rows& rows, const Layout& layout, std::span<const ColumnUse> uses,
                      const ReadSettings& settings, const Context& context);

}  // namespace pitcut::formats
