#include "formats/table/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "formats/limits.hpp"
#include "formats/table/column_names.hpp"
#include "formats/table/delimited_header.hpp"
#include "formats/table/fixed_headers.hpp"
#include "support/reject.hpp"
#include "support/spelling.hpp"
#include "support/text.hpp"

namespace pitcut::formats {

bool Layout::is_filler(std::string_view line) const {
  if (starts_number(*separator.skip_blanks(line.data()))) return false;
  if (line.starts_with("\xEF\xBB\xBF") && trim(line.substr(3)) == header) return true;
  return *separator.skip_blanks(line.data()) == '\n' || is_empty_line(line) || is_comment(line) ||
         trim(line) == header;
}

std::optional<std::size_t> Layout::find(std::string_view name) const {
  const std::optional<std::size_t> found = find_name(names, name);
  if (!found) return names.size() == 1 && name == "value" ? std::optional<std::size_t>(0) : found;
  if (std::count(names.begin(), names.end(), names[*found]) > 1) {
    reject("{} has two columns named {}; tell them apart with --columns", file.string(),
           in_quotes(name));
  }
  return found;
}

std::size_t Layout::require(std::string_view name, std::string_view purpose) const {
  if (const std::optional<std::size_t> found = find(name)) return *found;
  reject("{} has no column {} for {}; its columns are {}{}", file.string(), in_quotes(name),
         purpose, listed_names(), did_you_mean(name, names));
}

std::string Layout::listed_names() const {
  constexpr std::size_t most = 100;
  std::string list;
  for (std::size_t column = 0; column < std::min(names.size(), most); ++column) {
    const std::string shown = in_quotes(names[column]);
    if (column > 0) list += ", ";
    list.append(shown, 1, shown.size() - 2);
  }
  return names.size() > most ? fmt::format("{} and {} more", list, names.size() - most) : list;
}

Layout read_layout(TextFile& file, const ReadSettings& settings,
                   std::span<const std::string> expected) {
  std::vector<std::string_view> lines;
  for (std::string_view head = file.head(); !head.empty();) lines.push_back(take_line(head));

  Layout layout{.file = file.path()};
  if (!read_upit_header(lines, layout) && !read_gslib_header(lines, layout)) {
    read_delimited_header(lines, settings, expected, layout);
  }
  if (layout.width > limit::columns) {
    reject("{} has {} columns, and the limit is {}", file.path().string(), layout.width,
           limit::columns);
  }
  if (!settings.columns.empty()) {
    if (settings.columns.size() != layout.width) {
      reject_line(file.path(), layout.skipped_lines + 1,
                  fmt::format("the rows have {} fields, but --columns names {}", layout.width,
                              settings.columns.size()));
    }
    layout.names = settings.columns;
  }
  if (layout.names.empty() && layout.width == 1) layout.names = {"value"};
  if (settings.decimal) layout.notation = {*settings.decimal, true};
  file.skip_lines(layout.skipped_lines);
  return layout;
}

TextFile reopen(const Layout& layout) {
  if (!std::filesystem::is_regular_file(layout.file)) {
    reject("{} has to be read a second time, so it must be a file, and not a pipe",
           layout.file.string());
  }
  TextFile file(layout.file);
  const std::string_view head = file.head();
  if (std::cmp_less(std::count(head.begin(), head.end(), '\n'), layout.skipped_lines)) {
    reject("{} has changed since it was read", layout.file.string());
  }
  file.skip_lines(layout.skipped_lines);
  return file;
}

std::string_view first_rows(const Layout& layout, std::string_view head) {
  for (std::size_t line = 0; line < layout.skipped_lines; ++line) take_line(head);
  return head;
}

}  // namespace pitcut::formats
