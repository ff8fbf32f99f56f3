#pragma once

#include <filesystem>
#include <string>

namespace pitcut::formats {

struct Sheet;
struct Workbook;

/// How to read a file if it is a workbook.
struct SheetRequest {
  /// Empty for the only sheet that can be meant.
  std::string name{};
  /// The option or key that names it, if there is one.
  std::string option{};
  /// Whether a header that names positions tells the sheet from the others.
  bool holds_model = false;
  /// The decimal mark that numbers are spelt with.
  char mark = '.';
};

/// A path such as study.xlsx#Arcs names a sheet, unless there is a file of that whole name.
struct SheetPath {
  explicit SheetPath(const std::filesystem::path& path);

  std::filesystem::path file;
  std::string sheet;
};

/// Throws `InputError`, which lists the sheets, if none has the name or several could be meant.
[[nodiscard]] const Sheet& choose_sheet(Workbook& book, const SheetRequest& request);

}  // namespace pitcut::formats
