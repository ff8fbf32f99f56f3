#pragma once

#include <pitcut/api.h>

#include <string_view>

namespace pitcut {

/// The library's version, as "major.minor.patch".
[[nodiscard]] PITCUT_API std::string_view version();

}  // namespace pitcut
