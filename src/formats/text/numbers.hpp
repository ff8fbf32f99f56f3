#pragma once

// Numbers as programs and spreadsheets write them.

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace pitcut::formats {

struct Notation {
  char mark = '.';
  /// Whether the mark is known for sure. Only then may the other one group thousands.
  bool settled = false;
};

inline bool is_digit(char c) { return static_cast<unsigned char>(c - '0') < 10; }
inline bool starts_number(char c) { return is_digit(c) || c == '-'; }

/// As the mark of `scan_plain_number`, it admits whole numbers only: no digit follows the digits.
inline constexpr char no_mark = '0';

/// The fast path: reads digits with an optional minus and mark, and returns their end. Returns null
/// where there are none, or too many for one division to round correctly. The text must end in a
/// character that is no part of a number.
inline const char* scan_plain_number(const char* at, char mark, double& number) {
  static constexpr std::array<double, 20> powers{1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,
                                                 1e7,  1e8,  1e9,  1e10, 1e11, 1e12, 1e13,
                                                 1e14, 1e15, 1e16, 1e17, 1e18, 1e19};
  const bool negative = *at == '-';
  at += static_cast<int>(negative);
  const char* const start = at;
  std::uint64_t digits = 0;
  for (; is_digit(*at); ++at) digits = 10 * digits + (*at - '0');
  std::size_t count = at - start;
  std::size_t places = 0;
  if (*at == mark) {
    const char* const fraction = ++at;
    for (; is_digit(*at); ++at) digits = 10 * digits + (*at - '0');
    places = at - fraction;
    count += places;
  }
  if (count - 1 >= 19 || digits > std::uint64_t{1} << 53) return nullptr;
  const auto whole = static_cast<std::int64_t>(digits);
  number = static_cast<double>(negative ? -whole : whole) / powers[places];
  return at;
}

/// Rewrites a number with a point, an "e" and nothing else, or returns false if `field` is not one.
/// It may have grouped thousands, a Fortran exponent, a currency sign, brackets for a minus, or
/// a dash beside a currency sign for 0.
bool respell_number(std::string_view field, Notation notation, std::string& plain);

/// A finite number in any spelling that `respell_number` takes.
[[nodiscard]] std::optional<double> read_number(std::string_view field, Notation notation = {});

/// For a number that is not in a table: with the point as its decimal mark, or else the comma.
[[nodiscard]] std::optional<double> read_either_mark(std::string_view field);

/// Whether it is a number with either decimal mark.
[[nodiscard]] bool looks_like_number(std::string_view field);

/// Whether it is blank, or one of the words that programs write for an absent number.
[[nodiscard]] bool is_missing_word(std::string_view field);

}  // namespace pitcut::formats
