#pragma once

// Tonnes and money as people type them. Commas, spaces, apostrophes or underscores may part the
// thousands, so the decimal mark is always a point.

#include <optional>
#include <pitcut/message.hpp>
#include <string_view>

namespace pitcut::study {

/// Such as "20Mt", "500 kt", "20 Mtpa" or "20,000,000". Throws `InputError`, calling it `what`.
[[nodiscard]] double parse_tonnes(std::string_view text, const Message& what);

/// Such as "450M", "$1.2bn" or "8,500". Throws `InputError`, calling it `what`.
[[nodiscard]] double parse_money(std::string_view text, const Message& what);

/// Nothing where `parse_money` would throw.
[[nodiscard]] std::optional<double> read_money(std::string_view text);

}  // namespace pitcut::study
