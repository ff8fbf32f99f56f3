#include "output/blocks_csv.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "formats/csv_text.hpp"
#include "formats/text/chunks.hpp"
#include "import/model_source.hpp"
#include "import/numeric_columns.hpp"
#include "model/padding.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"
#include "support/spelling.hpp"

namespace pitcut::output {
namespace {

/// Makes the lines of blocks.csv. Its calls may run at once.
class BlockLines {
 public:
  BlockLines(const ModelSource& source, std::span<const PitNumber> pit_of_cell,
             std::span<const BlockColumn> columns, const Context& context)
      : source_(source),
        layout_(source.layout),
        pit_of_cell_(pit_of_cell),
        columns_(columns),
        positions_(source.centroid_columns ? source.centroid_columns : source.index_columns),
        has_world_(layout_.declared.world_origin || (!positions_ && !source.fill.empty())),
        notations_(importer::notations_by_column(source, context)) {}

  [[nodiscard]] std::string header() const {
    std::vector<std::string> ours;
    if (!pit_of_cell_.empty()) ours.emplace_back("pit");
    for (const BlockColumn& column : columns_) {
      if (!column.gives_way) ours.push_back(column.name);
    }
    if (has_world_) ours.insert(ours.end(), {"world_x", "world_y", "world_z"});
    if (!source_.fill.empty()) ours.emplace_back("added");

    std::vector<std::string> names = layout_.names;
    for (std::string& name : names) {
      if (!formats::find_name(ours, name)) continue;
      std::string free = name + "_in";
      while (formats::find_name(names, free) || formats::find_name(ours, free)) free += "_in";
      name = free;
    }
    names.insert(names.end(), ours.begin(), ours.end());
    for (const BlockColumn& column : columns_) {
      if (!column.gives_way) continue;
      std::string free = column.name;
      while (formats::find_name(names, free)) free += "_out";
      names.push_back(free);
    }
    std::string line;
    for (const std::string& name : names) {
      formats::append_csv_text(line, name);
      line += ',';
    }
    line.back() = '\n';
    return line;
  }

  /// Throws `BadLine` if the chunk is not as it was.
  void append_rows(formats::Chunk& chunk, std::string& text) const {
    const std::vector<std::size_t>& starts = source_.rows.chunk_starts;
    if (chunk.number + 1 >= starts.size()) throw formats::BadLine(changed);
    std::size_t row = starts[chunk.number];
    std::string scratch;
    for (std::string_view rest = chunk.text; !rest.empty(); ++chunk.lines) {
      const std::string_view line = formats::take_line(rest);
      if (layout_.is_filler(line)) continue;
      if (row == starts[chunk.number + 1]) throw formats::BadLine(changed);
      // A file may hold several realisations. For rows before the one that was read, this unsigned
      // difference wraps, so they are skipped like those after it.
      const std::size_t own_row = row++ - source_.rows.rows_before;
      if (own_row >= source_.rows.count) continue;
      append_input(line, text, scratch);
      append_ours(source_.cell_of(own_row), own_row, text);
    }
    if (row != starts[chunk.number + 1]) throw formats::BadLine(changed);
  }

  /// A cell that has no row gives its position, and leaves the input's other columns empty.
  void append_added(Cell cell, std::string& text) const {
    const Vec3 centre = source_.in_file.position(cell);
    const Vec3 size = source_.in_file.grid.block_size();
    for (std::size_t column = 0; column < layout_.width; ++column) {
      for (const auto& [columns, point] :
           {std::pair(positions_, centre), std::pair(source_.side_columns, size)}) {
        if (!columns) continue;
        if (column == (*columns)[0]) formats::append_csv_number(text, point.x);
        if (column == (*columns)[1]) formats::append_csv_number(text, point.y);
        if (column == (*columns)[2]) formats::append_csv_number(text, point.z);
      }
      text += ',';
    }
    append_ours(cell, std::nullopt, text);
  }

  static constexpr const char* changed = "the file has changed since it was read";

 private:
  /// Like the calls below, it leaves a comma after the last field.
  void append_input(std::string_view line, std::string& text, std::string& scratch) const {
    constexpr double any = std::numeric_limits<double>::max();
    formats::Fields fields(layout_.separator, line.data());
    for (std::size_t column = 0; column < layout_.width; ++column) {
      if (!fields.more()) throw formats::BadLine(changed);
      const char* start = fields.position();
      const std::optional<formats::Notation>& notation = notations_[column];
      const char mark = notation ? notation->mark : '.';
      double number = 0;
      if (const char* end = fields.take_plain(
              mark == layout_.separator.symbol() ? formats::no_mark : mark, -any, any, number)) {
        text.append(start, end - start);
        if (mark == ',') std::replace(text.end() - (end - start), text.end(), ',', '.');
      } else {
        append_field(fields.take(scratch), notation, text);
      }
      text += ',';
    }
  }

  static void append_field(std::string_view field, const std::optional<formats::Notation>& notation,
                           std::string& text) {
    const bool is_plain = notation && notation->mark == '.' &&
                          field.find_first_not_of("0123456789.eE+-") == std::string_view::npos &&
                          field.find_first_of("eE") != std::string_view::npos;
    std::string plain;
    if (notation && !is_plain && formats::respell_number(field, *notation, plain)) {
      text += plain;
    } else {
      formats::append_csv_text(text, formats::as_utf8(field));
    }
  }

  void append_ours(Cell cell, std::optional<std::size_t> row, std::string& text) const {
    const bool placed = cell != formats::no_cell;
    const auto append_columns = [&](bool giving_way) {
      for (const BlockColumn& column : columns_) {
        if (column.gives_way != giving_way) continue;
        if (placed && column.append) column.append(cell, text);
        if (placed && column.append_row) column.append_row(cell, row, text);
        if (!placed) text += column.off_grid;
        text += ',';
      }
    };
    if (!pit_of_cell_.empty()) {
      const fmt::format_int pit(placed ? pit_of_cell_[cell] : 0);
      text.append(pit.data(), pit.size()) += ',';
    }
    append_columns(false);
    if (has_world_) {
      const Vec3 at = placed ? source_.grid.centroid(cell) : Vec3();
      for (const double coordinate : {at.x, at.y, at.z}) {
        if (placed) formats::append_csv_number(text, coordinate);
        text += ',';
      }
    }
    if (!source_.fill.empty()) text += row ? "0," : "1,";
    append_columns(true);
    text.back() = '\n';
  }

  const ModelSource& source_;
  const formats::Layout& layout_;
  std::span<const PitNumber> pit_of_cell_;
  std::span<const BlockColumn> columns_;
  std::optional<formats::AxisColumns> positions_;
  bool has_world_;
  /// How each column writes its numbers; absent for a column of text.
  std::vector<std::optional<formats::Notation>> notations_;
};

void write_input_rows(const ModelSource& source, const BlockLines& lines,
                      const std::function<void(std::string_view)>& write, const Context& context) {
  formats::TextFile file = formats::reopen(source.layout);
  std::vector<std::string> texts(formats::chunk_slots());
  std::size_t chunks = 0;
  const auto make = [&](formats::Chunk& chunk) {
    // Moved out, so that threads do not write to neighbouring strings' sizes.
    std::string text = std::move(texts[chunk.slot]);
    text.clear();
    lines.append_rows(chunk, text);
    texts[chunk.slot] = std::move(text);
  };
  formats::for_each_chunk(file, context, "writing", make, [&](const formats::Chunk& chunk) {
    write(texts[chunk.slot]);
    ++chunks;
  });
  if (chunks + 1 != source.rows.chunk_starts.size() ||
      importer::stamp_of(file.path()) != source.stamp) {
    reject("{}: {}", file.path().string(), BlockLines::changed);
  }
}

}  // namespace

void write_blocks_csv(const ModelSource& source, std::span<const PitNumber> pit_of_cell,
                      std::span<const BlockColumn> columns,
                      const std::function<void(std::string_view)>& write, const Context& context) {
  const BlockLines lines(source, pit_of_cell, columns, context);
  write(lines.header());
  in_arena(context, [&] { write_input_rows(source, lines, write, context); });
  if (source.fill.empty()) return;
  std::vector<bool> has_row(source.fill.size());  // a weightless row's cell may be filled too
  for (std::size_t row = 0; row < source.rows.count; ++row) {
    if (const Cell cell = source.cell_of(row); cell != formats::no_cell) has_row[cell] = true;
  }
  // Of the waste beyond the sides, only what some pit mines is listed.
  const auto padding = model::Padding::of_outer(source.grid, source.margin);
  const auto is_listed = [&](Cell cell) {
    return padding.inner_cell(cell) || (!pit_of_cell.empty() && pit_of_cell[cell] != 0);
  };
  std::string text;
  for (Cell cell = 0; cell < source.fill.size(); ++cell) {
    if (source.fill[cell] == 1 && !has_row[cell] && is_listed(cell)) lines.append_added(cell, text);
    if (text.size() < formats::TextFile::chunk_bytes) continue;
    throw_if_stopped(context);
    write(text);
    text.clear();
  }
  if (!text.empty()) write(text);
}

}  // namespace pitcut::output
