#pragma once

#include <string>
#include <string_view>

namespace pitcut::formats {

/// The form in which names and labels are compared, so that texts that look alike are equal. It
/// ignores letter case, spaces at the ends, the kind and number of spaces within, the kind of dash,
/// invisible characters, full-width forms, and whether an accent is a character of its own.
[[nodiscard]] std::string comparable(std::string_view text);

}  // namespace pitcut::formats
