#pragma once

// A figure of the economics as it is typed: a number, a column, or a number times a column.

#include <optional>
#include <pitcut/message.hpp>
#include <pitcut/value_settings.hpp>
#include <string>
#include <string_view>

namespace pitcut::study {

enum class FigureKind {
  money,  ///< such as 2.5 or "8,500"
  share,  ///< from 0 to 1, such as 0.88 or "88%"
};

/// Exactly one of the two is set.
struct TypedFigure {
  std::optional<double> number{};
  ScaledColumn column{};
};

/// Reads "2.5", "mcost", "2.1 * mcaf" or "mcaf * 2.1". Throws `InputError`, calling the figure
/// `what`, on a number that is negative or mistyped.
[[nodiscard]] TypedFigure parse_figure(std::string_view text, FigureKind kind, const Message& what);

/// The text that `parse_figure` reads back.
[[nodiscard]] std::string column_text(const ScaledColumn& column);

}  // namespace pitcut::study
