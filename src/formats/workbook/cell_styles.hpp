#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "formats/workbook/archive.hpp"

namespace pitcut::formats {

/// The formats that change what a stored number means to its reader.
enum class Shown : std::uint8_t { number, percentage, date };

/// `code` is a number format, such as 0.0% or dd/mm/yy.
[[nodiscard]] Shown shown_by(std::string_view code);

/// By the number of a cell's style.
[[nodiscard]] std::vector<Shown> read_cell_styles(Archive& archive, const std::string& part);

/// As in 2031-07-04, 2031-07-04 13:05:00 or 13:05:00. `serial` is in days, from Excel's day 0.
/// Empty if it is out of Excel's range.
[[nodiscard]] std::string date_text(double serial, bool counts_from_1904);

}  // namespace pitcut::formats
