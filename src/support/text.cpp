#include "support/text.hpp"

#include <charconv>
#include <cmath>

#include "support/reject.hpp"

namespace pitcut {

std::string_view trim(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  const std::size_t first = text.find_first_not_of(blanks);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  for (;;) {
    const std::size_t end = text.find(separator);
    pieces.push_back(trim(text.substr(0, end)));
    if (end == std::string_view::npos) return pieces;
    text.remove_prefix(end + 1);
  }
}

double parse_number(std::string_view text, const Message& what) {
  std::string_view digits = trim(text);
  if (digits.starts_with('+') && !digits.starts_with("+-")) digits.remove_prefix(1);
  double number = 0;
  const char* end = digits.data() + digits.size();
  const auto parsed = std::from_chars(digits.data(), end, number);
  if (parsed.ec != std::errc() || parsed.ptr != end || !std::isfinite(number)) {
    reject("{} must be a number, not \"{}\"", what, text);
  }
  return number;
}

double parse_share(std::string_view text, const Message& what) {
  text = trim(text);
  if (!text.ends_with('%')) return parse_number(text, what);
  return parse_number(text.substr(0, text.size() - 1), what) / 100;
}

std::int64_t parse_integer(std::string_view text, const Message& what, std::int64_t least,
                           std::int64_t most) {
  constexpr double largest_exact = 9007199254740991.0;
  const double number = parse_number(text, what);
  if (number != std::floor(number) || std::abs(number) > largest_exact ||
      static_cast<std::int64_t>(number) < least || static_cast<std::int64_t>(number) > most) {
    reject("{} must be a whole number from {} to {}, not \"{}\"", what, least, most, text);
  }
  return static_cast<std::int64_t>(number);
}

}  // namespace pitcut
