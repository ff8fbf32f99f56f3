#pragma once

// The small grammar of settings: lists and plain numbers.

#include <pitcut/text.hpp>
#include <string_view>
#include <vector>

namespace pitcut {

[[nodiscard]] std::string_view trim(std::string_view text);

/// The trimmed pieces between separators. Empty pieces are kept.
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);

}  // namespace pitcut
