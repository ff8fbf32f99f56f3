#include "formats/table/field_rules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "formats/text/encoding.hpp"
#include "support/spelling.hpp"
#include "support/text.hpp"

namespace pitcut::formats {
namespace {

constexpr double largest = std::numeric_limits<double>::max();
constexpr double least_positive = std::numeric_limits<double>::min();
constexpr double farthest = 1e12;
constexpr double huge = 1e20;
constexpr std::string_view not_a_number = "is not a number";

/// -1, -9 and anything from -99 down, or as huge as Datamine's and GSLIB's markers.
bool is_sentinel(double number) {
  return number == -1 || number == -9 || number <= -99 || number >= huge;
}

FieldRules::Range range_of(Role role) {
  switch (role) {
    case Role::centroid:
    case Role::coordinate:
      return {-farthest, farthest};
    case Role::index:
      return {-1e9, 1e9};
    case Role::side:
      return {1e-9, farthest};
    case Role::id:
      return {-9e15, 9e15};
    case Role::amount:
      return {-largest, largest};
    case Role::not_negative:
      return {0, largest};
    case Role::weight:
    case Role::grade:
      return {0, std::nextafter(huge, 0)};
    case Role::slope:
      return {least_positive, 90};
    case Role::pit:
      return {0, std::numeric_limits<std::uint16_t>::max()};
    default:
      return {0, 1};
  }
}

std::string_view demand(Role role) {
  switch (role) {
    case Role::index:
      return "must be a whole number, as it is an index; name centroids with --xyz";
    case Role::side:
      return "must be a positive size";
    case Role::not_negative:
      return "cannot be negative";
    case Role::slope:
      return "must be a slope above 0 and up to 90 degrees";
    case Role::pit:
      return "must be a whole number from 0 to 65535";
    case Role::flag:
      return "must be 0, 1, yes, no, true, false or blank";
    default:
      return "is too large for a coordinate";
  }
}

std::optional<double> flag_word(std::string_view field) {
  const std::string word = lower_case(field);
  if (word == "yes" || word == "y" || word == "true") return 1;
  if (word == "no" || word == "n" || word == "false" || is_missing_word(word)) return 0;
  return std::nullopt;
}

}  // namespace

std::string label_key(std::string_view text, Notation notation) {
  notation.settled = false;
  text = trim(text);
  // Codes such as 2D1 and 1E5 are not numbers.
  const bool lettered = text.find_first_of("dDeE") != std::string_view::npos &&
                        text.find(notation.mark) == std::string_view::npos;
  const std::optional<double> number = lettered ? std::nullopt : read_number(text, notation);
  return number ? fmt::format("{}", *number) : lower_case(as_utf8(text));
}

FieldRules::FieldRules(const ReadSettings& settings, Notation notation)
    : notation_(notation), missing_tonnes_are_air_(settings.missing_tonnes_are_air) {
  for (const std::string& mark : settings.missing) {
    if (const std::optional<double> number = read_number(mark)) {
      missing_numbers_.push_back(*number);
    } else if (mark == "negative") {
      negative_is_missing_ = true;
    } else {
      missing_words_.push_back(lower_case(mark));
    }
  }
}

FieldRules::Range FieldRules::plain_range(Role role) const {
  Range range = range_of(role);
  if (role == Role::label) return {1, 0};
  if (role == Role::weight || role == Role::grade) {
    for (const double mark : missing_numbers_) {
      if (mark >= 0) range.most = std::min(range.most, std::nextafter(mark, -1));
    }
  }
  return range;
}

bool FieldRules::is_marked_missing(std::string_view field, std::optional<double> number) const {
  if (!number) {
    return is_missing_word(field) || std::find(missing_words_.begin(), missing_words_.end(),
                                               lower_case(field)) != missing_words_.end();
  }
  return is_sentinel(*number) || (negative_is_missing_ && *number < 0) ||
         std::find(missing_numbers_.begin(), missing_numbers_.end(), *number) !=
             missing_numbers_.end();
}

FieldRules::Verdict FieldRules::judge_measure(Role role, std::string_view field,
                                              std::optional<double> number) const {
  const bool missing = is_marked_missing(field, number);
  if (missing && (role == Role::grade || missing_tonnes_are_air_)) return {.missing = true};
  if (missing && !(number && *number < 0)) {
    return {.fault = "gives no weight; if such rows are air, give --missing-tonnes air"};
  }
  if (missing) return {.fault = "is negative; if such rows are air, give --missing-tonnes air"};
  if (!number) return {.fault = "is not a number; if it marks an absent one, list it in --missing"};
  if (*number >= 0) return {.number = *number};
  if (role == Role::weight) return {.fault = "is negative, which a weight cannot be"};
  return {.fault = "is negative; to count such numbers as absent, give --missing negative",
          .unless_air = true};
}

FieldRules::Verdict FieldRules::judge(Role role, std::string_view field) const {
  std::optional<double> number = read_number(field, notation_);
  if (role == Role::weight || role == Role::grade) return judge_measure(role, field, number);
  if (role == Role::flag && !number) number = flag_word(field);
  if (role == Role::pit && field.empty()) number = 0;

  const Range range = range_of(role);
  if (number && *number >= range.least && *number <= range.most &&
      (!takes_whole_numbers(role) || *number == std::floor(*number))) {
    return {.number = *number};
  }
  if (role == Role::id) return {.number = std::numeric_limits<double>::quiet_NaN()};
  const bool describes_rock =
      role == Role::amount || role == Role::not_negative || role == Role::slope;
  return {.fault = number || role == Role::flag ? demand(role) : not_a_number,
          .unless_air = describes_rock && (number || is_marked_missing(field, number))};
}

}  // namespace pitcut::formats
