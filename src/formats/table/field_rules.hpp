#pragma once

// What each kind of column may hold, and what stands for an absent number.

#include <cstddef>
#include <optional>
#include <pitcut/read_settings.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/numbers.hpp"

namespace pitcut::formats {

enum class Role {
  centroid,
  index,
  side,
  id,
  coordinate,    ///< of a point that is no block of the model
  amount,        ///< any number
  not_negative,  ///< a revenue or a multiplier
  weight,        ///< tonnes or density; 0 is air
  grade,         ///< an absent one is 0, and is counted
  slope,
  pit,
  flag,   ///< 0 or 1
  label,  ///< text, held as its place among the column's different values
};

inline bool places_rows(Role role) {
  return role == Role::centroid || role == Role::index || role == Role::side;
}

inline bool takes_whole_numbers(Role role) {
  return role == Role::index || role == Role::id || role == Role::pit || role == Role::flag;
}

struct ColumnUse {
  std::size_t column = 0;
  Role role = Role::amount;

  friend bool operator==(const ColumnUse&, const ColumnUse&) = default;
};

/// The form in which labels are compared: in lower case, and with "1.0" as "1".
[[nodiscard]] std::string label_key(std::string_view text, Notation notation = {});

class FieldRules {
 public:
  struct Range {
    double least = 0;
    double most = 0;
  };

  struct Verdict {
    double number = 0;
    bool missing = false;
    /// What is wrong with the field, if anything.
    std::string_view fault{};
    /// Whether that is forgiven in a row that is air.
    bool unless_air = false;
  };

  FieldRules(const ReadSettings& settings, Notation notation);

  /// The numbers that stand for themselves, and need no `judge`.
  [[nodiscard]] Range plain_range(Role role) const;

  /// For any role but `label`. An id that is no whole number gives NaN.
  [[nodiscard]] Verdict judge(Role role, std::string_view field) const;

 private:
  [[nodiscard]] bool is_marked_missing(std::string_view field, std::optional<double> number) const;
  [[nodiscard]] Verdict judge_measure(Role role, std::string_view field,
                                      std::optional<double> number) const;

  Notation notation_;
  std::vector<std::string> missing_words_;
  std::vector<double> missing_numbers_;
  bool negative_is_missing_ = false;
  bool missing_tonnes_are_air_;
};

}  // namespace pitcut::formats
