#pragma once

// The fields of the comma-separated files that we write. Neither call writes a separator.

#include <string>
#include <string_view>

namespace pitcut::formats {

/// Appends a user's text, quoted where it must be. Text that a spreadsheet would run as a formula
/// gets a leading apostrophe; a number such as -1.5e3 stays as it is.
void append_csv_text(std::string& line, std::string_view text);

/// Appends a number to 15 significant digits, which hides the noise of binary fractions. One that
/// is not finite leaves the field empty.
void append_csv_number(std::string& line, double number);

}  // namespace pitcut::formats
