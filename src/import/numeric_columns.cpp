#include "import/numeric_columns.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <string>

#include "formats/table/decimal_mark.hpp"
#include "formats/text/chunks.hpp"
#include "support/runtime.hpp"

namespace pitcut::importer {
namespace {

constexpr formats::Notation decimal_commas{',', true};

/// What a column's fields have been, as bits.
enum Seen : std::uint8_t { seen_text = 1, seen_decimal_comma = 2 };

void survey_line(std::string_view line, const formats::Layout& layout, std::span<std::uint8_t> seen,
                 std::string& scratch) {
  constexpr double any = std::numeric_limits<double>::max();
  formats::Fields fields(layout.separator, line.data());
  for (std::size_t column = 0; column < seen.size() && fields.more(); ++column) {
    double number = 0;
    const bool knows_comma =
        (seen[column] & seen_decimal_comma) != 0 && layout.separator.symbol() != ',';
    if (fields.take_plain(knows_comma ? ',' : formats::no_mark, -any, any, number) != nullptr)
      continue;
    const std::string_view field = fields.take(scratch);
    if ((seen[column] & seen_text) != 0 || formats::is_missing_word(field)) continue;
    const bool has_comma = field.find(',') != std::string_view::npos;
    // Without a mark, a code such as 12D3 would pass for a number.
    if (!formats::read_number(field, decimal_commas) ||
        (!has_comma && field.find_first_of("dD") != std::string_view::npos)) {
      seen[column] |= seen_text;
    } else if (has_comma && (layout.notation.mark == ',' || !formats::reads_both_ways(field))) {
      seen[column] |= seen_decimal_comma;
    }
  }
}

/// Returns what each column holds. Those that `known` marks with `seen_text` are skipped.
std::vector<std::uint8_t> survey_file(const formats::Layout& layout,
                                      std::vector<std::uint8_t> known, const Context& context) {
  formats::TextFile file = formats::reopen(layout);
  std::vector<std::vector<std::uint8_t>> by_slot(formats::chunk_slots(), known);
  const auto survey = [&](formats::Chunk& chunk) {
    std::vector<std::uint8_t> seen = by_slot[chunk.slot];
    std::string scratch;
    for (std::string_view rest = chunk.text; !rest.empty(); ++chunk.lines) {
      const std::string_view line = formats::take_line(rest);
      if (!layout.is_filler(line)) survey_line(line, layout, seen, scratch);
    }
    by_slot[chunk.slot] = std::move(seen);
  };
  formats::for_each_chunk(file, context, "writing", survey, [](const formats::Chunk&) {});
  for (const std::vector<std::uint8_t>& seen : by_slot) {
    for (std::size_t column = 0; column < known.size(); ++column) known[column] |= seen[column];
  }
  return known;
}

}  // namespace

std::vector<std::optional<formats::Notation>> notations_by_column(const ModelSource& source,
                                                                  const Context& context) {
  const formats::Layout& layout = source.layout;
  std::vector<std::optional<formats::Notation>> notations(layout.width);
  std::vector<std::uint8_t> known(layout.width);
  const auto in_use = [&](std::size_t column, bool is_numeric) {
    known[column] = seen_text;
    if (is_numeric) notations[column] = layout.notation;
  };
  for (const ModelSource::Column& column : source.columns) {
    in_use(column.use.column, formats::holds_figures(column.use.role));
  }
  for (const auto& columns : {source.centroid_columns, source.index_columns, source.side_columns}) {
    for (std::size_t axis = 0; columns && axis < 3; ++axis) in_use((*columns)[axis], true);
  }
  if (source.id_column) in_use(*source.id_column, false);

  const bool may_have_commas =
      layout.notation.settled ? layout.notation.mark == ',' : layout.separator.symbol() == ';';
  if (!may_have_commas || std::find(known.begin(), known.end(), 0) == known.end()) return notations;
  known = in_arena(context, [&] { return survey_file(layout, known, context); });
  for (std::size_t column = 0; column < layout.width; ++column) {
    if (known[column] == seen_decimal_comma) notations[column] = decimal_commas;
  }
  return notations;
}

}  // namespace pitcut::importer
