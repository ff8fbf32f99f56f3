#include "formats/workbook/sheet_choice.hpp"

#include <algorithm>
#include <pitcut/text.hpp>
#include <system_error>
#include <vector>

#include "formats/table/column_names.hpp"
#include "formats/text/encoding.hpp"
#include "formats/workbook/sheet_rows.hpp"
#include "support/reject.hpp"
#include "support/spelling.hpp"

namespace pitcut::formats {
namespace {

/// What a sheet's first rows hold, from the least likely to be meant.
enum class Contents { nothing, text, hidden_figures, figures, positions };

Contents contents_of(Workbook& book, const Sheet& sheet, const FileRequest& request) {
  constexpr int surveyed_rows = 100;
  SheetRows rows(book, sheet, '.');
  Contents found = Contents::nothing;
  bool names_positions = false;
  for (int count = 0; count < surveyed_rows; ++count) {
    const std::optional<SheetRow> row = rows.next();
    if (!row) break;
    found = std::max(found, Contents::text);
    std::vector<std::string> names;
    for (const SheetCell& cell : row->cells) {
      if (!cell.is_figure) {
        names.push_back(cell.text);
      } else if (sheet.is_hidden) {
        return Contents::hidden_figures;
      } else if (names_positions) {
        return Contents::positions;
      } else {
        found = Contents::figures;
      }
    }
    // A table of nothing but positions is a topography.
    names_positions |= request.holds_model && names.size() > 3 &&
                       (find_centroid_columns(names) || find_index_columns(names));
  }
  return found;
}

}  // namespace

SheetPath::SheetPath(const std::filesystem::path& path) : file(path) {
  const std::string name = path.filename().string();
  const std::string lower = lower_case(name);
  const std::size_t ending = std::min(lower.find(".xlsx#"), lower.find(".xlsm#"));
  std::error_code missing;
  if (ending == std::string::npos || exists(path, missing)) return;
  file.replace_filename(utf8_path(name.substr(0, ending + 5)));
  sheet = name.substr(ending + 6);
}

const Sheet& choose_sheet(Workbook& book, const FileRequest& request) {
  const std::string file = book.archive.path().string();
  std::vector<std::string> names;
  for (const Sheet& sheet : book.sheets) names.push_back(sheet.name);
  if (!request.name.empty()) {
    if (const std::optional<std::size_t> found = find_name(names, request.name)) {
      return book.sheets[*found];
    }
    reject("{} has no sheet {}; its sheets are {}{}", file, in_quotes(request.name),
           quoted_list(names), did_you_mean(request.name, names));
  }
  if (book.sheets.size() == 1) return book.sheets.front();

  std::vector<Contents> contents;
  for (const Sheet& sheet : book.sheets) contents.push_back(contents_of(book, sheet, request));
  const auto best = std::max_element(contents.begin(), contents.end());
  std::vector<std::string> rivals;
  for (std::size_t at = 0; at < names.size(); ++at) {
    if (contents[at] == *best) rivals.push_back(names[at]);
  }
  if (rivals.size() == 1) return book.sheets[best - contents.begin()];
  if (*best == Contents::nothing) reject("{} is empty", file);
  reject("{} has several sheets that could be meant: {}; choose one {}", file, quoted_list(rivals),
         request.option.empty() ? Message("by writing #NAME after the file's name")
                                : compose("with {}", request.option));
}

}  // namespace pitcut::formats
