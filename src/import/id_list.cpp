#include "import/id_list.hpp"

#include "formats/text/chunks.hpp"
#include "import/number_line.hpp"
#include "support/compose.hpp"
#include "support/runtime.hpp"
#include "support/text.hpp"

namespace pitcut::importer {

std::vector<Cell> read_id_list(const std::filesystem::path& file, const ModelSource& source,
                               const Context& context) {
  std::vector<Cell> cells;
  std::size_t commented_ids = 0;
  const IdIndex& ids = source.id_index();
  formats::TextFile text(file);
  const formats::Separator separator = start_list(text);
  formats::for_each_line(text, context, [&](std::string_view line) {
    commented_ids += static_cast<int>(formats::is_comment(line) &&
                                      formats::read_number(trim(formats::comment_text(line))));
    if (formats::is_comment(line) || formats::is_empty_line(line)) return;
    NumberLine fields(separator, line);
    cells.push_back(fields.block(source, ids));
    fields.require_end();
  });
  if (commented_ids > 0) {
    log_warning(context, compose("{}: passed over {} comments that hold just a number",
                                 file.string(), commented_ids));
  }
  if (cells.empty() && text.first_line() > 1) {
    formats::reject_line(file, text.first_line() - 1, "a line must hold one block's id");
  }
  if (cells.empty()) log_warning(context, compose("{} lists no block", file.string()));
  return cells;
}

}  // namespace pitcut::importer
