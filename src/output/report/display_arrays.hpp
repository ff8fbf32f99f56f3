#pragma once

// Numbers as the bytes of JavaScript typed arrays, in the narrowest type that shows them truly.

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace pitcut::output {

struct DisplayArray {
  /// Never a user's text: it is written unescaped.
  std::string name;
  /// The array's class, without "Array".
  std::string_view type;
  std::string bytes;
};

/// The type also has room for `most`.
[[nodiscard]] DisplayArray pack_whole(std::string name, std::span<const std::int64_t> numbers,
                                      std::int64_t most = 0);

/// Keeps the digits that the page prints: six significant ones, and every whole unit.
[[nodiscard]] DisplayArray pack_real(std::string name, std::span<const double> numbers);

}  // namespace pitcut::output
