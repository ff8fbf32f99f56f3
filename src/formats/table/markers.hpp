#pragma once

// Numbers that programs write where they have none.

#include <cmath>
#include <set>
#include <span>
#include <string>

namespace pitcut::formats {

/// -99, -999, -9999.99, -999.25, 999 and the like. A real figure may be one by chance.
[[nodiscard]] bool is_nines(double number);

/// Whether a plain number's text could be one of those, or SGeMS's marker. It reads three bytes.
inline bool may_spell_nines(const char* text) { return text[1] == '9' && text[2] == '9'; }

/// GSLIB's 1e21, Datamine's 1e30, Surfer's 1.70141e38 and the largest float, of either sign.
[[nodiscard]] bool is_huge_marker(double number);

inline constexpr double sgems_marker = -9966699;

/// Whether the user's marks include "none", which says that numbers that only look like markers are
/// figures. If so, its place is added to `met`.
bool trusts_odd_numbers(std::span<const std::string> listed, std::set<std::size_t>& met);

/// A marker stands alone, where a real figure has others like it.
inline bool is_neighbour_of(double marker, double number) {
  return number != marker && std::abs(number - marker) <= 0.1 * std::abs(marker);
}

}  // namespace pitcut::formats
