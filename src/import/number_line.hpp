#pragma once

#include <fmt/format.h>

#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "formats/text/fields.hpp"
#include "formats/text/text_file.hpp"
#include "import/block_names.hpp"

namespace pitcut::importer {

/// The fields of one line of a list in MineLib's manner. Each reading throws `formats::BadLine` if
/// the field is not what `what` describes.
class NumberLine {
 public:
  NumberLine(const formats::Separator& separator, std::string_view line)
      : fields_(separator, line.data()) {}

  [[nodiscard]] bool has_field() const { return fields_.more(); }

  [[nodiscard]] bool starts_with_digits() const {
    const char* const at = fields_.position();
    const char first = at[*at == '-' || *at == '+' ? 1 : 0];
    return formats::is_digit(first) || first == '.';
  }

  /// Whether a field is left that is not empty.
  bool more() {
    while (fields_.more() && formats::Fields(fields_).take(scratch_).empty()) {
      fields_.take(scratch_);
    }
    return fields_.more();
  }

  void require_end() {
    if (more())
      throw formats::BadLine("the line should end before " + formats::in_quotes(word("")));
  }

  std::string_view word(std::string_view what) {
    if (!fields_.more()) throw formats::BadLine(fmt::format("the line ends before {}", what));
    return fields_.take(scratch_);
  }

  double number(std::string_view what) {
    double plain = 0;
    if (fields_.more() && fields_.take_plain('.', -most, most, plain) != nullptr) return plain;
    const std::string_view field = word(what);
    std::optional<double> number = formats::read_number(field);
    // A comma is a decimal mark only where it cannot group thousands.
    if (!number && !formats::read_number(field, {'.', true})) {
      number = formats::read_number(field, {','});
    }
    if (number) return *number;
    throw formats::BadLine(
        fmt::format("{} must be a number, not {}", what, formats::in_quotes(field)));
  }

  std::uint32_t whole_number(std::string_view what, std::size_t least, std::size_t greatest) {
    const double read = number(what);
    if (read >= static_cast<double>(least) && read <= static_cast<double>(greatest) &&
        read == std::floor(read)) {
      return static_cast<std::uint32_t>(read);
    }
    throw formats::BadLine(fmt::format("{} must be a whole number from {} to {}, not {}", what,
                                       least, greatest, read));
  }

  /// One of `count` things, which are numbered from 0.
  std::uint32_t place(std::string_view what, std::size_t count) {
    if (count == 0)
      throw formats::BadLine(fmt::format("the line names {}, but there are none", what));
    return whole_number(what, 0, count - 1);
  }

  /// `ids` is the source's.
  Cell block(const ModelSource& source, const IdIndex& ids) {
    const double id = number("a block's id");
    const bool whole =
        std::abs(id) <= most && id == static_cast<double>(static_cast<std::int64_t>(id));
    const Cell cell =
        whole ? cell_of_id(source, ids, static_cast<std::int64_t>(id)) : formats::no_cell;
    if (cell != formats::no_cell) return cell;
    throw formats::BadLine(
        fmt::format("{} has no block with the id {}", source.layout.title(), id));
  }

 private:
  static constexpr double most = 9e15;

  formats::Fields fields_;
  std::string scratch_;
};

/// Passes over a header of names, and returns the separator of the first line.
[[nodiscard]] formats::Separator start_list(formats::TextFile& file);

}  // namespace pitcut::importer
