#pragma once

#include <pitcut/text.hpp>
#include <span>
#include <string>
#include <string_view>

namespace pitcut {

/// With A to Z, and the accented capitals of Latin-1 in UTF-8, in lower case.
[[nodiscard]] std::string lower_case(std::string_view text);

}  // namespace pitcut
