#include "formats/table/rows.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <map>

#include "formats/limits.hpp"
#include "formats/table/decimal_mark.hpp"
#include "formats/table/row_parser.hpp"
#include "formats/table/vendor_headers.hpp"
#include "support/memory_budget.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::formats {
namespace {

/// Parses chunks in parallel, and joins them in order.
class RowCollector {
 public:
  RowCollector(const Layout& layout, std::span<const ColumnUse> uses, const ReadSettings& settings,
               std::size_t expected, std::string_view expecter)
      : layout_(layout),
        uses_(uses),
        rules_(settings, layout.notation),
        expected_(expected),
        expecter_(expecter),
        label_numbers_(uses.size()),
        missing_(uses.size()) {
    // A file that is too short for its rows, even if packed, should be told so, and claim no
    // memory.
    constexpr std::size_t most_rows_per_byte = 600;
    std::error_code is_no_file;
    const bool may_fit =
        expected / most_rows_per_byte <= std::filesystem::file_size(layout.file, is_no_file);
    if (may_fit) require_room(expected);
    rows_.columns.resize(uses.size());
    for (Rows::Column& column : rows_.columns) column.numbers = RowColumn(may_fit ? expected : 0);
    while (slots_.size() < chunk_slots()) slots_.push_back({RowParser(layout, uses, rules_)});
  }

  Rows read(TextFile& file, const Context& context) && {
    for_each_chunk(
        file, context, "reading", [&](Chunk& chunk) { parse(chunk); },
        [&](const Chunk& chunk) { collect(chunk); });
    if (rows_.index.count == 0) reject("{} has no rows", layout_.file.string());
    if (expected_ != 0 && rows_.index.count != expected_) refuse_count("");
    warn(context);
    return std::move(rows_);
  }

 private:
  struct Slot {
    RowParser parser;
    PositionChunk positions{};
    Numbering ids{};
    std::optional<std::size_t> row_with_bad_id{};
  };

  struct Missing {
    std::size_t count = 0;
    std::size_t first_row = 0;
  };

  void parse(Chunk& chunk) {
    Slot& slot = slots_[chunk.slot];
    slot.parser.parse(chunk);
    slot.positions = {};
    std::size_t centres = 0;
    std::size_t sides = 0;
    for (std::size_t use = 0; use < uses_.size(); ++use) {
      const Role role = uses_[use].role;
      if (role == Role::id) number_ids(slot, slot.parser.numbers(use));
      if (!places_rows(role)) continue;
      (role == Role::side ? slot.positions.sides[sides++] : slot.positions.centres[centres++]) =
          CodedColumn(slot.parser.numbers(use));
    }
  }

  static void number_ids(Slot& slot, std::span<const double> ids) {
    slot.ids = {};
    slot.row_with_bad_id.reset();
    for (std::size_t row = 0; row < ids.size() && !slot.row_with_bad_id; ++row) {
      if (std::isnan(ids[row])) {
        slot.row_with_bad_id = row;
      } else {
        slot.ids.add(row, static_cast<std::int64_t>(ids[row]));
      }
    }
  }

  void collect(const Chunk& chunk) {
    Slot& slot = slots_[chunk.slot];
    RowIndex& index = rows_.index;
    const std::size_t first_row = index.count;
    index.count += slot.parser.rows();
    index.chunk_starts.push_back(index.count);
    index.lines.append(slot.parser.lines(), first_row, static_cast<std::int64_t>(chunk.first_line));
    commented_out_ += slot.parser.rows_commented_out();
    if (index.count == first_row) return;
    check_count(first_row);

    for (std::size_t use = 0; use < uses_.size(); ++use) {
      if (uses_[use].role == Role::id) {
        index.ids.append(slot.ids, first_row, 0);
        if (slot.row_with_bad_id && !index.row_with_bad_id) {
          index.row_with_bad_id = first_row + *slot.row_with_bad_id;
        }
      } else if (!places_rows(uses_[use].role)) {
        append_column(slot.parser, use, first_row);
      }
    }
    if (slot.positions.size() == 0) return;
    slot.positions.first_row = first_row;
    refuse_evident_repeat(slot.positions);
    rows_.positions.push_back(std::move(slot.positions));
  }

  void append_column(RowParser& parser, std::size_t use, std::size_t first_row) {
    const RowParser::Output& output = parser.output(use);
    if (missing_[use].count == 0) missing_[use].first_row = first_row + output.first_missing_row;
    missing_[use].count += output.missing;
    if (uses_[use].role == Role::label) {
      std::vector<double> numbers;
      for (const std::string& label : output.labels) numbers.push_back(number_label(use, label));
      for (double& number : parser.numbers(use)) number = numbers[static_cast<std::size_t>(number)];
    }
    rows_.columns[use].numbers.append(parser.numbers(use));
  }

  double number_label(std::size_t use, const std::string& label) {
    std::vector<std::string>& labels = rows_.columns[use].labels;
    const auto [entry, is_new] = label_numbers_[use].emplace(label, labels.size());
    if (is_new) labels.push_back(label);
    if (labels.size() > limit::labels) {
      reject("{}: column {} has more than the limit of {} different values", layout_.file.string(),
             in_quotes(layout_.names[uses_[use].column]), limit::labels);
    }
    return static_cast<double>(entry->second);
  }

  void check_count(std::size_t count_before) const {
    const std::size_t count = rows_.index.count;
    constexpr int million_bits = 20;
    // A few rows too many are counted to the end, because the count helps to find the cause.
    if (expected_ != 0 && count > 2 * expected_ + (1 << million_bits)) refuse_count("more than ");
    if (count > limit::rows) {
      reject("{} has more than the limit of {} rows", layout_.file.string(), limit::rows);
    }
    if (count >> million_bits != count_before >> million_bits) require_room(count);
  }

  void require_room(std::size_t rows) const {
    double bytes_per_row = 0;
    for (const ColumnUse& use : uses_) bytes_per_row += places_rows(use.role) ? 4 : 8;
    require_memory(bytes_per_row * static_cast<double>(rows),
                   fmt::format("reading {} rows of {}", rows, layout_.file.string()),
                   "use a smaller model");
  }

  [[noreturn]] void refuse_count(std::string_view qualifier) const {
    const RowIndex& index = rows_.index;
    const bool too_many = index.count > expected_;
    reject_line(
        layout_.file, index.line(too_many ? expected_ : index.count - 1),
        fmt::format("too {} values: the file has {}{}, and {} needs {}", too_many ? "many" : "few",
                    qualifier, index.count, expecter_, expected_));
  }

  /// Stops a file of endless copies early. The placing of rows finds every other repeat.
  void refuse_evident_repeat(const PositionChunk& chunk) const {
    const auto& [x, y, z] = chunk.centres;
    if (x.values.size() * y.values.size() * z.values.size() >= chunk.size()) return;
    std::map<std::array<std::uint16_t, 3>, std::size_t> first_at;
    for (std::size_t row = 0; row < chunk.size(); ++row) {
      const auto [first, is_new] =
          first_at.insert({{x.codes[row], y.codes[row], z.codes[row]}, chunk.first_row + row});
      if (!is_new) refuse_repeat(layout_, rows_.index, first->second, chunk.first_row + row);
    }
  }

  void warn(const Context& context) const {
    for (std::size_t use = 0; use < uses_.size(); ++use) {
      if (missing_[use].count == 0) continue;
      log_warning(context,
                  fmt::format("{}: column {} is missing in {} of {} rows, the first on line {}; {}",
                              layout_.file.string(), in_quotes(layout_.names[uses_[use].column]),
                              missing_[use].count, rows_.index.count,
                              rows_.index.line(missing_[use].first_row),
                              uses_[use].role == Role::grade ? "a missing grade counts as 0"
                                                             : "they count as air"));
    }
    if (commented_out_ == 0) return;
    log_warning(context, fmt::format("{}: passed over {} comments that have the shape of rows",
                                     layout_.file.string(), commented_out_));
  }

  const Layout& layout_;
  std::span<const ColumnUse> uses_;
  FieldRules rules_;
  std::size_t expected_;
  std::string_view expecter_;
  std::deque<Slot> slots_;
  Rows rows_;
  std::vector<std::map<std::string, std::size_t>> label_numbers_;
  std::vector<Missing> missing_;
  std::size_t commented_out_ = 0;
};

}  // namespace

void refuse_repeat(const Layout& layout, const RowIndex& index, std::size_t first_row,
                   std::size_t row) {
  reject_line(
      layout.file, index.line(row),
      fmt::format("a block is given twice: this one duplicates line {}", index.line(first_row)));
}

Rows read_rows(TextFile& file, Layout& layout, std::span<const ColumnUse> uses,
               const ReadSettings& settings, const Context& context, std::size_t expected,
               std::string_view expecter) {
  std::vector<std::size_t> numeric;
  for (const ColumnUse& use : uses) {
    if (use.role != Role::label && use.role != Role::id) numeric.push_back(use.column);
  }
  const std::string head(first_rows(layout, file.head()));
  const auto read = [&](TextFile& text) {
    read_datamine_frame(head, layout);
    return RowCollector(layout, uses, settings, expected, expecter).read(text, context);
  };
  settle_decimal_mark(head, numeric, layout, context);
  try {
    return read(file);
  } catch (const UnexpectedComma&) {
    search_for_decimal_mark(numeric, layout, context);
    TextFile again = reopen(layout);
    return read(again);
  }
}

}  // namespace pitcut::formats
