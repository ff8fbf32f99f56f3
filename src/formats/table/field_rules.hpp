#pragma once

// What each kind of column may hold, and what stands for an absent number.

#include <cstddef>
#include <optional>
#include <pitcut/read_settings.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/table/layout.hpp"

namespace pitcut::formats {

enum class Role {
  centroid,
  index,
  side,
  id,
  code,          ///< a whole number that names a block or a parent; anything else is NaN
  coordinate,    ///< of a point that is no block of the model
  elevation,     ///< of such a point; a missing one is NaN
  value,         ///< what a block is worth
  amount,        ///< any number
  not_negative,  ///< a revenue or a multiplier
  arc_cost,      ///< may be huge, to make an arc unbreakable
  weight,        ///< tonnes; 0 is air
  density,       ///< 0 is air
  share,         ///< of a block that is rock; 0 is air
  grade,         ///< an absent one is 0, and is counted
  slope,
  pit,
  flag,    ///< 0 or 1
  glance,  ///< of a column that is not in use, read only to see if it should be; text is NaN
  label,   ///< text, held as its place among the column's different values
};

inline bool places_rows(Role role) {
  return role == Role::centroid || role == Role::index || role == Role::side;
}

/// Whether a row in which such a column is 0 is air.
inline bool weighs_rows(Role role) {
  return role == Role::weight || role == Role::density || role == Role::share;
}

/// Whether a column's numbers are quantities, and not codes.
inline bool holds_figures(Role role) {
  return role != Role::label && role != Role::id && role != Role::code && role != Role::glance;
}

inline bool takes_whole_numbers(Role role) {
  return role == Role::index || role == Role::code || role == Role::id || role == Role::pit ||
         role == Role::flag;
}

struct ColumnUse {
  std::size_t column = 0;
  Role role = Role::amount;

  friend bool operator==(const ColumnUse&, const ColumnUse&) = default;
};

/// Whether these are the columns of points, pits or arcs, to which the model's options do not
/// apply.
[[nodiscard]] bool is_beside_the_model(std::span<const ColumnUse> uses);

class FieldRules {
 public:
  struct Range {
    double least = 0;
    double most = 0;
  };

  struct Verdict {
    double number = 0;
    bool missing = false;
    /// Its place in `ReadSettings::missing`, if it is listed there.
    std::optional<std::size_t> listed{};
    /// Whether it looks like a marker, but is taken at its word.
    bool suspect = false;
    /// What is wrong with the field, or null.
    const char* fault = nullptr;
    /// Whether that is forgiven in a row that is air.
    bool unless_air = false;
  };

  /// The arguments must outlive the rules.
  FieldRules(const ReadSettings& settings, const Layout& layout);

  /// The numbers that stand for themselves and need no `judge`, but for `marks` and nines.
  [[nodiscard]] static Range plain_range(Role role);
  /// The numbers that the user or the header says are missing ones.
  [[nodiscard]] std::vector<double> marks(ColumnUse use) const;

  /// For any role but `label`. An id or a code that is no whole number gives NaN.
  [[nodiscard]] Verdict judge(ColumnUse use, std::string_view field) const;

 private:
  [[nodiscard]] std::optional<std::size_t> listing(Role role, std::string_view field,
                                                   std::optional<double> number) const;
  [[nodiscard]] bool is_marker(ColumnUse use, double number) const;
  [[nodiscard]] Verdict judge_missing(Role role, std::optional<double> number) const;

  const ReadSettings& settings_;
  const Layout& layout_;
  /// Each of `settings_.missing`, in lower case, and as a number if it is one.
  std::vector<std::string> missing_words_;
  std::vector<std::optional<double>> missing_numbers_;
};

}  // namespace pitcut::formats
