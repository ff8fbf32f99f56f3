#include "study/typed_amounts.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <initializer_list>
#include <string>
#include <utility>

#include "support/reject.hpp"
#include "support/spelling.hpp"
#include "support/text.hpp"

namespace pitcut::study {
namespace {

using Words = std::initializer_list<std::string_view>;

/// Takes the first of `words` that starts `text` off it. Empty if none does.
std::string_view take_prefix(std::string_view& text, Words words) {
  for (const std::string_view word : words) {
    if (!text.starts_with(word)) continue;
    text.remove_prefix(word.size());
    return word;
  }
  return {};
}

std::size_t leading_digits(std::string_view text) {
  return std::min(text.find_first_not_of("0123456789"), text.size());
}

/// Takes the whole part of a number off `text`, and returns it without its separators.
std::string take_whole_part(std::string_view& text) {
  std::string digits(text.substr(0, leading_digits(text)));
  text.remove_prefix(digits.size());
  if (digits.empty() || digits.size() > 3 || digits.front() == '0') return digits;
  std::string_view rest = text;
  const std::string separator(take_prefix(rest, {",", " ", "_", "'", "\u00A0", "\u202F"}));
  while (!separator.empty() && text.starts_with(separator) &&
         leading_digits(text.substr(separator.size())) == 3) {
    digits += text.substr(separator.size(), 3);
    text.remove_prefix(separator.size() + 3);
  }
  return digits;
}

/// A number as `std::from_chars` reads it, and the unit that follows, in lower case.
struct TypedAmount {
  explicit TypedAmount(std::string_view text, Words currencies = {}) {
    text = trim(text);
    if (take_prefix(text, {"-", "+"}) == "-") digits = "-";
    take_prefix(text, currencies);
    digits += take_whole_part(text);
    const std::size_t end = std::min(text.find_first_not_of("0123456789.eE+-"), text.size());
    if (!text.starts_with('-')) digits += text.substr(0, end);
    text.remove_prefix(text.starts_with('-') ? 0 : end);
    while (!take_prefix(text, {" ", "\u00A0", "\u202F"}).empty()) continue;
    unit = lower_case(text);
  }

  /// Scales in decimal, so that 1.1M is exactly 1,100,000.
  [[nodiscard]] std::optional<double> times_ten_to(int power) const {
    const bool has_exponent = digits.find_first_of("eE") != std::string::npos;
    const std::string text = has_exponent ? digits : fmt::format("{}e{}", digits, power);
    double number = 0;
    const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (has_exponent) number *= std::pow(10.0, power);
    const bool whole = fault == std::errc() && end == text.data() + text.size();
    return whole && std::isfinite(number) ? std::optional(number) : std::nullopt;
  }

  std::string digits;
  std::string unit;
};

/// Takes a word for thousands, millions or billions off `unit`, and returns its power of ten.
int take_multiple(std::string_view& unit) {
  int power = 0;
  if (!take_prefix(unit, {"thousand", "k"}).empty()) {
    power = 3;
  } else if (!take_prefix(unit, {"million", "mn", "m"}).empty()) {
    power = 6;
  } else if (!take_prefix(unit, {"billion", "bn", "b", "g"}).empty()) {
    power = 9;
  }
  unit = trim(unit);
  return power;
}

}  // namespace

double parse_tonnes(std::string_view text, const Message& what) {
  const TypedAmount amount(text);
  std::string_view unit = amount.unit;
  const int power = take_multiple(unit);
  const bool has_unit = !take_prefix(unit, {"tonnes", "tonne", "t"}).empty();
  if (has_unit) take_prefix(unit, {"pa", "py", "/year", "/yr", "/y", "/a"});
  const std::optional<double> tonnes = amount.times_ten_to(power);
  // A lone "g" would as well be grams.
  if (!tonnes || !unit.empty() || amount.unit == "g") {
    reject("{} must be a number of tonnes, such as 20Mt, 500kt or 20,000,000, not \"{}\"", what,
           text);
  }
  // Some write mt or MT for the metric tonne, but nobody counts those in ones and tens.
  if (amount.unit.starts_with("mt") && text.find("Mt") == std::string_view::npos &&
      *tonnes >= 1e9) {
    reject("{} is \"{}\", which could be tonnes or millions of them; write t or Mt", what, text);
  }
  return *tonnes;
}

std::optional<double> read_money(std::string_view text) {
  const TypedAmount amount(text, {"$", "€", "£"});
  std::string_view unit = amount.unit;
  const int power = take_multiple(unit);
  return unit.empty() && amount.unit != "g" ? amount.times_ten_to(power) : std::nullopt;
}

double parse_money(std::string_view text, const Message& what) {
  const std::optional<double> money = read_money(text);
  if (!money) reject("{} must be a number, such as 2.5, 8,500 or 450M, not \"{}\"", what, text);
  return *money;
}

}  // namespace pitcut::study
