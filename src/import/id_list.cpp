#include "import/id_list.hpp"

#include <fmt/format.h>

#include <charconv>

#include "formats/text/chunks.hpp"
#include "formats/text/fields.hpp"
#include "import/block_names.hpp"
#include "support/runtime.hpp"
#include "support/text.hpp"

namespace pitcut::importer {

std::vector<Cell> read_id_list(const std::filesystem::path& file, const ModelSource& source,
                               const Context& context) {
  std::vector<Cell> cells;
  std::size_t commented_ids = 0;
  formats::TextFile text(file);
  formats::for_each_line(text, context, [&](std::string_view line) {
    commented_ids += static_cast<int>(formats::is_comment(line) &&
                                      formats::read_number(trim(formats::comment_text(line))));
    if (formats::is_comment(line) || formats::is_empty_line(line)) return;
    const std::string_view word = trim(line);
    std::int64_t id = 0;
    const auto [end, error] = std::from_chars(word.begin(), word.end(), id);
    if (error != std::errc() || end != word.end()) {
      throw formats::BadLine("a line must hold one block's id, not " + formats::in_quotes(word));
    }
    const std::optional<Cell> cell = cell_of_id(source, id);
    if (!cell) throw formats::BadLine(fmt::format("the model has no block {}", id));
    cells.push_back(*cell);
  });
  if (commented_ids > 0) {
    log_warning(context, fmt::format("{}: passed over {} comments that hold just a number",
                                     file.string(), commented_ids));
  }
  if (cells.empty()) log_warning(context, fmt::format("{} lists no block", file.string()));
  return cells;
}

}  // namespace pitcut::importer
