#pragma once

// Splitting one line into fields.

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/numbers.hpp"

namespace pitcut::formats {

/// What separates fields. A space stands for any run of blanks, and a colon for MineLib's runs of
/// blanks and colons. Blanks around a field are no part of it.
class Separator {
 public:
  enum Kind : std::uint8_t { text, blank, delimiter, line_end };

  explicit Separator(char symbol = ',');

  [[nodiscard]] char symbol() const { return symbol_; }
  [[nodiscard]] bool is_runs() const { return symbol_ == ' ' || symbol_ == ':'; }
  [[nodiscard]] Kind kind(char c) const { return kinds_[static_cast<unsigned char>(c)]; }

  [[nodiscard]] const char* skip_blanks(const char* at) const {
    while (kind(*at) == blank) ++at;
    return at;
  }

 private:
  char symbol_;
  std::array<Kind, 256> kinds_{};
};

/// Walks the fields of a line that ends in '\n'. Each `take` requires `more()`.
class Fields {
 public:
  Fields(const Separator& separator, const char* line)
      : separator_(&separator), at_(separator.skip_blanks(line)), more_(*at_ != '\n') {}

  [[nodiscard]] bool more() const { return more_; }
  /// The start of the next field, or else the line's '\n'.
  [[nodiscard]] const char* position() const { return at_; }

  /// Takes the field only if it is a plain number from `least` to `most`. Returns its end, or null.
  const char* take_plain(char mark, double least, double most, double& number) {
    const char* const end = scan_plain_number(at_, mark, number);
    return end != nullptr && number >= least && number <= most && take_until(end) ? end : nullptr;
  }

  /// Takes the field only if it can end at `end`.
  bool take_until(const char* end) {
    const char* const next = separator_->skip_blanks(end);
    const Separator::Kind kind = separator_->kind(*next);
    if (kind == Separator::text && (next == end || !separator_->is_runs())) return false;
    at_ = kind == Separator::delimiter ? separator_->skip_blanks(next + 1) : next;
    more_ = kind != Separator::line_end;
    return true;
  }

  /// The field without its quotes. It may lie in `scratch`. Throws `BadLine` on an open quote.
  std::string_view take(std::string& scratch) {
    std::string_view field;
    if (*at_ == '"' && take_until(unquote(at_, scratch, field))) return field;
    const char* const start = at_;
    const char* end = start;
    for (;;) {
      while (separator_->kind(*end) == Separator::text) ++end;
      if (take_until(end)) return {start, end};
      end = separator_->skip_blanks(end);
    }
  }

 private:
  /// Returns the end of the closing quote.
  static const char* unquote(const char* quote, std::string& scratch, std::string_view& field);

  const Separator* separator_;
  const char* at_;
  bool more_;
};

/// All the fields of a line that ends in '\n'. Throws `BadLine` on an open quote.
[[nodiscard]] std::vector<std::string> split_fields(const Separator& separator, const char* line);

/// Whether a line is a comment: it starts with %, // or a # that is no spreadsheet's error.
[[nodiscard]] bool is_comment(std::string_view line);

/// What a comment says, after its marks and blanks.
[[nodiscard]] std::string_view comment_text(std::string_view line);

/// Whether a line holds nothing but separators and empty quotes, or marks the end of a file.
[[nodiscard]] bool is_empty_line(std::string_view line);

}  // namespace pitcut::formats
