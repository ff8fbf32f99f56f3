#pragma once

// What the sheets of an .xlsx file share.

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "formats/workbook/archive.hpp"
#include "formats/workbook/cell_styles.hpp"

namespace pitcut::formats {

struct Sheet {
  std::string name;
  std::string part;
  bool is_hidden = false;
};

/// Gathers the text of one cell or shared string from its runs, less any phonetic guide.
class CellText {
 public:
  explicit CellText(const Archive& archive) : archive_(archive) {}

  void start(std::string_view element);
  void end(std::string_view element);
  void add(std::string_view piece);
  /// With escapes such as _x000D_ undone, and a space for each line break or tab.
  [[nodiscard]] std::string take();

 private:
  const Archive& archive_;
  std::string text_;
  bool is_in_text_ = false;
  bool is_in_guide_ = false;
};

struct Workbook {
  /// `bytes` is the whole file. Throws `InputError` if it is no workbook, or has no sheet of cells.
  Workbook(std::filesystem::path path, std::string bytes);

  [[nodiscard]] std::string_view shared_string(double number) const;

  Archive archive;
  /// In the order of their tabs.
  std::vector<Sheet> sheets;
  std::vector<Shown> styles;
  bool counts_from_1904 = false;
  /// Whether the file says that the results saved with its formulas may be out of date.
  bool awaits_calculation = false;

 private:
  std::string strings_;
  std::vector<std::size_t> string_starts_{0};
};

}  // namespace pitcut::formats
