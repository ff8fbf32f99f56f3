#pragma once

#include <optional>
#include <pitcut/value_settings.hpp>
#include <string>
#include <string_view>

#include "study/cell_parts.hpp"

namespace pitcut::study {

/// A cost, price or share: one number, or one for each row of the model.
class PartFigure {
 public:
  explicit PartFigure(double number = 0, SharedArray<double> column = {})
      : number_(number), column_(std::move(column)) {}

  [[nodiscard]] bool varies() const { return !column_.empty(); }

  /// A column has 0 for a cell that is all fill.
  [[nodiscard]] double of(std::size_t row) const {
    if (!varies()) return number_;
    return row == RockPart::no_row ? 0 : number_ * column_[row];
  }

  [[nodiscard]] PartFigure times(double scale) const {
    return PartFigure(number_ * scale, column_);
  }

 private:
  double number_;
  SharedArray<double> column_;
};

/// The column if it is set, and else the number. `what` names the setting in messages.
[[nodiscard]] PartFigure amount_by_part(double number, const ScaledColumn& column,
                                        std::string_view what, const Parts& parts);

/// The same, but throws `InputError` on rock whose figure is above 1.
[[nodiscard]] PartFigure share_by_part(double number, const ScaledColumn& column,
                                       std::string_view what, const Parts& parts);

/// Whether a figure is given in either way.
inline bool is_given(const std::optional<double>& number, const ScaledColumn& column) {
  return number || column.is_set();
}

}  // namespace pitcut::study
