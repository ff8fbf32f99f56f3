#include "formats/table/field_rules.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>

#include "formats/table/markers.hpp"
#include "support/spelling.hpp"

namespace pitcut::formats {
namespace {

constexpr double largest = std::numeric_limits<double>::max();
constexpr double least_positive = std::numeric_limits<double>::min();
constexpr double farthest = 1e12;
constexpr double huge = 1e20;
constexpr double no_number = std::numeric_limits<double>::quiet_NaN();

/// Whether a column is measured, so that none of its numbers is below 0.
bool is_measure(Role role) { return weighs_rows(role) || role == Role::grade; }

/// Whether a column says nothing of a row that is air.
bool describes_rock(Role role) {
  return role == Role::value || role == Role::amount || role == Role::not_negative ||
         role == Role::slope;
}

bool may_be_missing(Role role) {
  return is_measure(role) || describes_rock(role) || role == Role::elevation;
}

const char* demand(Role role) {
  switch (role) {
    case Role::index:
      return "must be a whole number, as it is an index; name centroids with --xyz";
    case Role::side:
      return "must be a positive size";
    case Role::not_negative:
    case Role::arc_cost:
      return "cannot be negative";
    case Role::weight:
    case Role::density:
      return "is negative, which a weight cannot be";
    case Role::grade:
      return "is negative; to count such numbers as absent, give --missing negative";
    case Role::share:
      return "must be a share from 0 to 1, and not a percentage";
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

bool is_beside_the_model(std::span<const ColumnUse> uses) {
  return std::any_of(uses.begin(), uses.end(), [](ColumnUse use) {
    return use.role == Role::coordinate || use.role == Role::arc_cost || use.role == Role::pit;
  });
}

FieldRules::FieldRules(const ReadSettings& settings, const Layout& layout)
    : settings_(settings), layout_(layout) {
  for (const std::string& mark : settings.missing) {
    missing_words_.push_back(lower_case(mark));
    missing_numbers_.push_back(read_number(mark));
  }
}

FieldRules::Range FieldRules::plain_range(Role role) {
  switch (role) {
    case Role::centroid:
    case Role::coordinate:
    case Role::elevation:
      return {-farthest, farthest};
    case Role::index:
      return {-1e9, 1e9};
    case Role::side:
      return {1e-9, farthest};
    case Role::id:
    case Role::code:
      return {-9e15, 9e15};
    case Role::value:
    case Role::amount:
    case Role::glance:
      return {-largest, largest};
    case Role::not_negative:
    case Role::arc_cost:
    case Role::weight:
    case Role::density:
    case Role::grade:
      return {0, largest};
    case Role::slope:
      return {least_positive, 90};
    case Role::pit:
      return {0, std::numeric_limits<std::uint16_t>::max()};
    case Role::label:
      return {1, 0};
    default:
      return {0, 1};
  }
}

std::vector<double> FieldRules::marks(ColumnUse use) const {
  std::vector<double> numbers;
  if (!may_be_missing(use.role)) return numbers;
  for (const std::optional<double> number : missing_numbers_) {
    if (number) numbers.push_back(*number);
  }
  if (const std::optional<double> number = layout_.marker_of(use.column)) {
    numbers.push_back(*number);
  }
  return numbers;
}

std::optional<std::size_t> FieldRules::listing(Role role, std::string_view field,
                                               std::optional<double> number) const {
  std::optional<std::size_t> as_negative;
  for (std::size_t at = 0; at < missing_words_.size(); ++at) {
    if (number ? number == missing_numbers_[at] : lower_case(field) == missing_words_[at])
      return at;
    if (number && *number < 0 && is_measure(role) && missing_words_[at] == "negative") {
      as_negative = at;
    }
  }
  return as_negative;
}

bool FieldRules::is_marker(ColumnUse use, double number) const {
  if (number == layout_.marker_of(use.column) || number == sgems_marker) return true;
  if (is_measure(use.role)) return number == -1 || number == -9 || number <= -99 || number >= huge;
  if (use.role == Role::elevation) return std::abs(number) > farthest;
  // Outside Datamine, a huge loss may be meant: it keeps a block in the ground.
  return is_huge_marker(number) && (number > 0 || layout_.is_datamine);
}

FieldRules::Verdict FieldRules::judge_missing(Role role, std::optional<double> number) const {
  if (role == Role::grade) return {.missing = true};
  if (role == Role::elevation) return {.number = no_number, .missing = true};
  if (weighs_rows(role)) {
    if (settings_.missing_tonnes_are_air) return {.missing = true};
    return {.fault = number && *number < 0
                         ? "is negative; if such rows are air, give --missing-tonnes air"
                         : "gives no weight; if such rows are air, give --missing-tonnes air"};
  }
  if (role != Role::value) {
    return {.fault = number ? "marks a missing number" : "is not a number", .unless_air = true};
  }
  if (settings_.missing_value) return {.number = *settings_.missing_value, .missing = true};
  return {.fault = number ? "marks a missing number; say what such a block is worth with "
                            "--missing-value"
                          : "is not a number; say what such a block is worth with --missing-value",
          .unless_air = true};
}

FieldRules::Verdict FieldRules::judge(ColumnUse use, std::string_view field) const {
  const Role role = use.role;
  std::optional<double> number = read_number(field, layout_.notation);
  if (field.ends_with('%') && !listing(role, field, number)) {
    const auto percent = read_number(field.substr(0, field.size() - 1), layout_.notation);
    if (percent && role == Role::share) number = *percent / 100;
    if (percent && role == Role::grade) {
      return {.fault =
                  "is not a number but a percentage, which may stand for itself or for a "
                  "hundredth of that; give the grades as plain numbers"};
    }
  }
  if (may_be_missing(role)) {
    const std::optional<std::size_t> listed = listing(role, field, number);
    if (listed || (number ? is_marker(use, *number) : is_missing_word(field))) {
      Verdict verdict = judge_missing(role, number);
      verdict.listed = listed;
      return verdict;
    }
    if (!number)
      return {.fault = "is not a number; if it marks an absent one, list it in --missing"};
  }
  if (role == Role::flag && !number) number = flag_word(field);
  if (role == Role::pit && field.empty()) number = 0;

  const Range range = plain_range(role);
  if (number && *number >= range.least && *number <= range.most &&
      (!takes_whole_numbers(role) || *number == std::floor(*number))) {
    const bool counts = is_measure(role) || describes_rock(role);
    return {
        .number = *number,
        .suspect = counts && (is_nines(*number) || (*number < -huge && is_huge_marker(*number)))};
  }
  if (role == Role::id || role == Role::code || role == Role::glance) return {.number = no_number};
  return {.fault = number || role == Role::flag ? demand(role) : "is not a number",
          .unless_air = describes_rock(role) || role == Role::grade};
}

}  // namespace pitcut::formats
