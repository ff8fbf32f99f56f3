#include "study/typed_figure.hpp"

#include "study/options/option_kinds.hpp"
#include "study/typed_amounts.hpp"

namespace pitcut::study {
namespace {

/// Text that is meant as a number, rightly typed or not, is never looked for among the columns.
bool is_meant_as_number(std::string_view text) {
  const std::string lower = lower_case(text);
  return read_money(text) || lower.find_first_not_of("0123456789.,+-e%$ ") == std::string::npos ||
         lower == "nan" || lower == "inf" || lower == "-inf";
}

double parse_share_up_to_1(std::string_view text, const Message& what) {
  const double share = parse_share(text, what);
  if (share > 1) reject("{} is a share from 0 to 1, and cannot be {}", what, text);
  return share;
}

}  // namespace

TypedFigure parse_figure(std::string_view text, FigureKind kind, const Message& what) {
  text = trim(text);
  if (is_meant_as_number(text)) {
    return {number_in(Range::not_negative, text, what,
                      kind == FigureKind::share ? parse_share_up_to_1 : parse_money)};
  }
  const std::vector<std::string_view> terms = split(text, '*');
  for (std::size_t times = 0; terms.size() == 2 && times < 2; ++times) {
    if (!read_money(terms[times]) || terms[1 - times].empty()) continue;
    return {.column = {std::string(terms[1 - times]),
                       number_in(Range::not_negative, terms[times], what, parse_money)}};
  }
  return {.column = {std::string(text)}};
}

std::string column_text(const ScaledColumn& column) {
  return column.times == 1 ? column.name : fmt::format("{} * {}", column.times, column.name);
}

}  // namespace pitcut::study
