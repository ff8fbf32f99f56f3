#include "import/arc_files.hpp"

#include <algorithm>
#include <cmath>

#include "formats/text/chunks.hpp"
#include "formats/text/foreign_files.hpp"
#include "import/id_index.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::importer {
namespace {

/// The fields of one line of arcs.
class ArcLine {
 public:
  ArcLine(const formats::Separator& separator, const char* line, const ModelSource& source,
          const IdIndex& ids)
      : fields_(separator, line), source_(source), ids_(ids) {}

  [[nodiscard]] bool has_field() const { return fields_.more(); }

  /// Whether a field is left that is not empty.
  bool more() {
    while (fields_.more() && formats::Fields(fields_).take(scratch_).empty())
      fields_.take(scratch_);
    return fields_.more();
  }

  double number(std::string_view what) {
    if (!fields_.more()) throw formats::BadLine(fmt::format("the line ends before {}", what));
    double plain = 0;
    if (fields_.take_plain('.', 0, most, plain) != nullptr) return plain;
    const std::string_view field = fields_.take(scratch_);
    std::optional<double> number = formats::read_number(field);
    if (!number && !looks_grouped(field)) number = formats::read_number(field, {','});
    if (!number)
      throw formats::BadLine(
          fmt::format("{} must be a number, not {}", what, formats::in_quotes(field)));
    return *number;
  }

  Cell block() {
    const double id = number("a block's id");
    const bool whole =
        std::abs(id) <= most && id == static_cast<double>(static_cast<std::int64_t>(id));
    const auto row = whole ? ids_.row(static_cast<std::int64_t>(id)) : std::nullopt;
    if (row && source_.cell_of(*row) != formats::no_cell) return source_.cell_of(*row);
    throw formats::BadLine(
        fmt::format("{} has no block with the id {}", source_.layout.file.string(), id));
  }

 private:
  static constexpr double most = 9e15;

  static bool looks_grouped(std::string_view field) {
    return formats::read_number(field, {'.', true}).has_value();
  }

  formats::Fields fields_;
  const ModelSource& source_;
  const IdIndex& ids_;
  std::string scratch_;
};

void add_predecessors(ArcLine& line, std::vector<StrongArc>& arcs) {
  const Cell from = line.block();
  const double announced = line.number("the count of predecessors");
  double found = 0;
  for (; found < announced ? line.has_field() : line.more(); ++found) {
    arcs.push_back({from, line.block()});
  }
  if (found == announced) return;
  throw formats::BadLine(
      fmt::format("the line announces {} predecessors, but lists {}", announced, found));
}

/// `lines` is set to how many lines had any fields.
std::vector<StrongArc> read_arc_lines(formats::TextFile& file, const formats::Separator& separator,
                                      const ModelSource& source, const Context& context,
                                      std::size_t& lines) {
  struct Slot {
    std::vector<StrongArc> arcs;
    std::size_t lines = 0;
  };
  const IdIndex& ids = source.id_index();
  std::vector<Slot> slots(formats::chunk_slots());
  std::vector<StrongArc> all;
  const auto parse = [&](formats::Chunk& chunk) {
    Slot slot = std::move(slots[chunk.slot]);
    slot.arcs.clear();
    slot.lines = 0;
    for (std::string_view text = chunk.text; !text.empty(); ++chunk.lines) {
      const std::string_view line = formats::take_line(text);
      if (!formats::is_digit(*line.data()) &&
          (formats::is_empty_line(line) || formats::is_comment(line)))
        continue;
      ArcLine fields(separator, line.data(), source, ids);
      add_predecessors(fields, slot.arcs);
      ++slot.lines;
    }
    slots[chunk.slot] = std::move(slot);
  };
  formats::for_each_chunk(file, context, "reading arcs", parse, [&](const formats::Chunk& chunk) {
    const Slot& slot = slots[chunk.slot];
    all.insert(all.end(), slot.arcs.begin(), slot.arcs.end());
    lines += slot.lines;
  });
  return all;
}

/// Passes over a header of names, and returns the separator of the first line.
formats::Separator start_arc_file(formats::TextFile& file) {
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

}  // namespace

Precedence read_precedence(const std::filesystem::path& file, const ModelSource& source,
                           const Context& context) {
  formats::TextFile text(file);
  std::size_t lines = 0;
  std::vector<StrongArc> arcs = read_arc_lines(text, start_arc_file(text), source, context, lines);
  if (lines == 0) reject("{} is empty", file.string());
  if (lines < source.rows.count) {
    log_warning(context, fmt::format("{} has {} lines for {} blocks; the others need nothing mined "
                                     "before them",
                                     file.string(), lines, source.rows.count));
  }
  return {std::move(arcs)};
}

}  // namespace pitcut::importer
