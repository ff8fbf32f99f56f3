#include "import/number_line.hpp"

#include <algorithm>

#include "formats/text/foreign_files.hpp"

namespace pitcut::importer {

formats::Separator start_list(formats::TextFile& file) {
  formats::refuse_foreign_text(file.path(), file.head());
  std::size_t skipped = 0;
  for (std::string_view head = file.head(); !head.empty(); ++skipped) {
    const std::string_view line = formats::take_line(head);
    if (formats::is_empty_line(line) || formats::is_comment(line)) continue;
    if (std::none_of(line.begin(), line.end(), formats::is_digit)) file.skip_lines(skipped + 1);
    if (line.find(';') != std::string_view::npos) return formats::Separator(';');
    const std::size_t comma = line.find(',');
    // One comma may be a decimal mark.
    return formats::Separator(comma < line.find_first_of(" \t") || comma != line.rfind(',') ? ','
                                                                                            : ':');
  }
  return formats::Separator(':');
}

}  // namespace pitcut::importer
