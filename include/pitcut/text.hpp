// Reading settings and showing messages as the pitcut command does, for other front ends.
#pragma once

#include <pitcut/api.h>

#include <cstdint>
#include <filesystem>
#include <pitcut/error.hpp>
#include <span>
#include <string>
#include <string_view>

namespace pitcut {

/// A finite number and nothing else. Throws `InputError`, calling the number `what`.
[[nodiscard]] PITCUT_API double parse_number(std::string_view text, const Message& what);

/// The same, or a percentage: "10%" is 0.1.
[[nodiscard]] PITCUT_API double parse_share(std::string_view text, const Message& what);

/// A whole number from `least` to `most`. Throws `InputError`, calling the number `what`.
[[nodiscard]] PITCUT_API std::int64_t parse_integer(std::string_view text, const Message& what,
                                                    std::int64_t least, std::int64_t most);

/// `; did you mean "…"?` for the candidate that `word` most likely misspells, or else nothing.
[[nodiscard]] PITCUT_API std::string did_you_mean(std::string_view word,
                                                  std::span<const std::string> candidates);

/// Text that is safe on a terminal. Messages can quote a file's bytes, so control characters, marks
/// that reorder text, and bytes that are not UTF-8 are written as in \x1b. Line breaks stay.
[[nodiscard]] PITCUT_API std::string printable(std::string_view text);

/// The path that UTF-8 text names. On Windows, a path made straight from a string reads it in the
/// system's code page.
[[nodiscard]] inline std::filesystem::path utf8_path(std::string_view text) {
  return std::u8string(text.begin(), text.end());
}

}  // namespace pitcut
