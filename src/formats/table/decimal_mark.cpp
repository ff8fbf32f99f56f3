#include "formats/table/decimal_mark.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/runtime.hpp"

namespace pitcut::formats {
namespace {

/// What the numbers seen so far say of the decimal mark.
class MarkEvidence {
 public:
  MarkEvidence(const Layout& layout, std::span<const std::size_t> used)
      : layout_(layout), is_used_(layout.width), line_(layout.skipped_lines) {
    for (const std::size_t column : used) is_used_[column] = true;
  }

  /// Returns whether the used columns have settled it.
  bool add(std::string_view rows, std::size_t most_rows) {
    for (; !rows.empty() && most_rows > 0 && !sure_in_used_; --most_rows) {
      const std::string_view line = take_line(rows);
      ++line_;
      if (line.find_first_of(".,") == std::string_view::npos || layout_.is_filler(line)) continue;
      try {
        const std::vector<std::string> row = split_fields(layout_.separator, line.data());
        for (std::size_t column = 0; column < std::min(row.size(), layout_.width); ++column) {
          add_field(row[column], is_used_[column]);
        }
      } catch (const BadLine&) {
        continue;  // reported when the rows are read
      }
    }
    return sure_in_used_.has_value();
  }

  [[nodiscard]] std::optional<char> sure_mark() const {
    return sure_in_used_ ? sure_in_used_ : sure_elsewhere_;
  }

  /// Only a semicolon hints at a place where points group thousands.
  [[nodiscard]] bool is_ambiguous() const {
    return !sure_mark() && !doubtful_.empty() &&
           (doubtful_.find(',') != std::string::npos || layout_.separator.symbol() == ';');
  }

  [[noreturn]] void refuse() const {
    reject_line(layout_.file, doubtful_line_,
                fmt::format("{} may have decimals or grouped thousands, and no other number tells "
                            "which; give --decimal point or --decimal comma",
                            in_quotes(doubtful_)));
  }

 private:
  void add_field(const std::string& field, bool used) {
    if (field.find_first_of(".,") == std::string::npos) return;
    const bool with_point = read_number(field, {'.', true}).has_value();
    const bool with_comma = read_number(field, {',', true}).has_value();
    if (with_point != with_comma) {
      std::optional<char>& sure = used ? sure_in_used_ : sure_elsewhere_;
      if (!sure) sure = with_point ? '.' : ',';
    } else if (with_point && used && !is_ambiguous()) {
      doubtful_ = field;
      doubtful_line_ = line_;
    }
  }

  const Layout& layout_;
  std::vector<bool> is_used_;
  std::size_t line_;
  std::optional<char> sure_in_used_;
  std::optional<char> sure_elsewhere_;
  std::string doubtful_;
  std::size_t doubtful_line_ = 0;
};

}  // namespace

void settle_decimal_mark(std::string_view rows, std::span<const std::size_t> used, Layout& layout,
                         const Context& context) {
  if (layout.notation.settled) return;
  constexpr std::size_t sampled_rows = 100;
  MarkEvidence evidence(layout, used);
  evidence.add(rows, sampled_rows);
  if (const std::optional<char> mark = evidence.sure_mark()) layout.notation = {*mark, true};
  if (!evidence.is_ambiguous()) return;
  if (!std::filesystem::is_regular_file(layout.file)) evidence.refuse();
  search_for_decimal_mark(used, layout, context);
}

void search_for_decimal_mark(std::span<const std::size_t> used, Layout& layout,
                             const Context& context) {
  MarkEvidence evidence(layout, used);
  TextFile file = reopen(layout);
  std::string buffer;
  try {
    for (std::string_view rows; !(rows = file.next_chunk(buffer)).empty();) {
      throw_if_stopped(context);
      if (evidence.add(rows, rows.size()) || evidence.sure_mark()) break;
    }
  } catch (const BadLine&) {
    // An overlong line ends the search, and is reported when the rows are read.
  }
  if (evidence.is_ambiguous()) evidence.refuse();
  layout.notation = {evidence.sure_mark().value_or('.'), true};
}

}  // namespace pitcut::formats
