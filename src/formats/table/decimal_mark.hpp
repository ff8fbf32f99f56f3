#pragma once

// Whether a table's decimal mark is the point or the comma. Only the columns in use have a say, and
// only a number that can be read one way, such as 0,5. Each call throws `InputError` where both
// readings are plausible.

#include <pitcut/context.hpp>
#include <span>
#include <string_view>

#include "formats/table/field_rules.hpp"
#include "formats/table/layout.hpp"

namespace pitcut::formats {

/// From `rows`, the first ones, or from the whole file if those have commas that leave it open.
/// Where they have none it may stay unsettled, and the point is assumed.
void settle_decimal_mark(std::string_view rows, std::span<const ColumnUse> uses, Layout& layout,
                         const Context& context);

/// From the whole file, for one in which a comma came late.
void search_for_decimal_mark(std::span<const ColumnUse> uses, Layout& layout,
                             const Context& context);

/// For a file that was read with the point, though each of its points could group thousands.
void judge_doubtful_points(std::span<const ColumnUse> uses, Layout& layout, const Context& context);

/// Whether a number reads differently with each mark, as 1.234 does.
[[nodiscard]] bool reads_both_ways(std::string_view field);

}  // namespace pitcut::formats
