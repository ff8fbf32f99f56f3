#pragma once

#include <cstddef>
#include <pitcut/context.hpp>
#include <span>
#include <string_view>

#include "formats/table/layout.hpp"

namespace pitcut::formats {

/// Settles `layout.notation` from `rows`, the first ones, trusting the `used` columns most. Where
/// they are ambiguous it searches the whole file, and throws `InputError` if that is too. Where no
/// number has a mark, the notation stays unsettled.
void settle_decimal_mark(std::string_view rows, std::span<const std::size_t> used, Layout& layout,
                         const Context& context);

/// The same from the whole file, for one whose first comma comes late.
void search_for_decimal_mark(std::span<const std::size_t> used, Layout& layout,
                             const Context& context);

}  // namespace pitcut::formats
