#include "formats/table/row_warnings.hpp"

#include <fmt/format.h>

#include <string>

#include "formats/table/markers.hpp"
#include "support/runtime.hpp"

namespace pitcut::formats {
namespace {

std::string fate_of_missing(Role role, const ReadSettings& settings) {
  if (role == Role::grade) return "a missing grade counts as 0";
  if (role == Role::elevation) return "they are left out";
  if (role != Role::value) return "they count as air";
  return fmt::format("each is worth {}", settings.missing_value.value_or(0));
}

void warn_of_column(const Rows::Column& column, ColumnUse use, const RowIndex& index,
                    const Layout& layout, const ReadSettings& settings, const Context& context) {
  const std::size_t rows = index.chunk_starts.back();
  const auto warn = [&](std::string_view what, const Tally& tally, std::string_view fate) {
    log_warning(context,
                fmt::format("{}: column {} is {} in {} of {} rows, the first on line {}; {}",
                            layout.file.string(), in_quotes(layout.names[use.column]), what,
                            tally.count, rows, index.lines.at(tally.first), fate));
  };
  const ColumnFindings& findings = column.findings;
  if (findings.missing.count > 0) {
    warn("missing", findings.missing, fate_of_missing(use.role, settings));
  }
  for (const auto& suspect : findings.suspects) {
    const double marker = suspect.first;
    if (!column.numbers.any_of([&](double number) { return number == marker; }) ||
        column.numbers.any_of([&](double number) { return is_neighbour_of(marker, number); })) {
      continue;
    }
    warn(fmt::to_string(marker), suspect.second,
         fmt::format("it is taken as a figure. If it marks a missing one, give --missing={}",
                     marker));
  }
}

}  // namespace

void warn_of_findings(const Rows& rows, const Layout& layout, std::span<const ColumnUse> uses,
                      const ReadSettings& settings, const Context& context) {
  for (std::size_t use = 0; use < uses.size(); ++use) {
    warn_of_column(rows.columns[use], uses[use], rows.index, layout, settings, context);
  }
  if (settings.read_commented_rows == false) return;
  if (!layout.passed_over_rows.empty()) {
    log_warning(
        context,
        fmt::format("{}: passed over {} titles or comments that have the shape of rows, from "
                    "line {} to the first row on line {}",
                    layout.file.string(), layout.passed_over_rows.size(),
                    layout.passed_over_rows.front(), rows.index.lines.at(0)));
  }
  if (rows.commented_out.count == 0) return;
  log_warning(
      context,
      fmt::format("{}: passed over {} comments that have the shape of rows, the first on line "
                  "{}; in a model, --commented-rows read or skip says which they are",
                  layout.file.string(), rows.commented_out.count, rows.commented_out.first));
}

}  // namespace pitcut::formats
