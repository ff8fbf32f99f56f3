#pragma once

#include <filesystem>
#include <pitcut/message.hpp>
#include <string>

namespace pitcut::formats {

struct Sheet;
struct Workbook;

/// How to read a file. All but `encoding` is for a workbook.
struct FileRequest {
  /// The sheet's. Empty for the only sheet that can be meant.
  std::string name{};
  /// The option or key that names it, if there is one.
  Message option{};
  /// Whether a header that names positions tells the sheet from the others.
  bool holds_model = false;
  /// The decimal mark that numbers are spelt with.
  char mark = '.';
  /// Of a text file that has no byte-order mark. Empty for UTF-8 or Windows-1252.
  std::string encoding{};
};

/// A path such as study.xlsx#Arcs names a sheet, unless there is a file of that whole name.
struct SheetPath {
  explicit SheetPath(const std::filesystem::path& path);

  std::filesystem::path file;
  std::string sheet;
};

/// Throws `InputError`, which lists the sheets, if none has the name or several could be meant.
[[nodiscard]] const Sheet& choose_sheet(Workbook& book, const FileRequest& request);

}  // namespace pitcut::formats
