#pragma once

#include <optional>
#include <pitcut/value_settings.hpp>
#include <string>
#include <string_view>

#include "economics/terms.hpp"
#include "study/parts.hpp"

namespace pitcut::study {

using economics::PartFigure;

/// The column if it is set, and else the number. `what` names the setting in messages.
[[nodiscard]] PartFigure amount_by_part(double number, const ScaledColumn& column,
                                        const Message& what, const Parts& parts);

/// The same, but throws `InputError` on rock whose figure is above 1.
[[nodiscard]] PartFigure share_by_part(double number, const ScaledColumn& column,
                                       const Message& what, const Parts& parts);

/// Whether a figure is given in either way.
inline bool is_given(const std::optional<double>& number, const ScaledColumn& column) {
  return number || column.is_set();
}

}  // namespace pitcut::study
