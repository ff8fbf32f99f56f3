#include "study/part_figure.hpp"

#include "import/block_names.hpp"
#include "study/plausibility.hpp"
#include "support/reject.hpp"

namespace pitcut::study {

PartFigure amount_by_part(double number, const ScaledColumn& column, const Message& what,
                          const Parts& parts) {
  if (!column.is_set()) return PartFigure(number);
  return PartFigure(column.times,
                    parts.source().column(column.name, formats::Role::not_negative, what).numbers);
}

PartFigure share_by_part(double number, const ScaledColumn& column, const Message& what,
                         const Parts& parts) {
  if (!column.is_set() || column.times == 0) return amount_by_part(number, column, what, parts);
  const ModelSource& source = parts.source();
  const auto& numbers = source.column(column.name, formats::Role::not_negative, what).numbers;
  if (const std::optional<std::size_t> row = first_above(1 / column.times, numbers, parts)) {
    reject(
        "{}: {} is a share from 0 to 1, but column {} makes it {:.7g} in {}. For percentages, "
        "write {}",
        source.layout.title(), what, formats::in_quotes(column.name), column.times * numbers[*row],
        importer::describe_cell(source, parts.cell(*row)),
        formats::in_quotes("0.01 * " + column.name));
  }
  return PartFigure(column.times, numbers);
}

}  // namespace pitcut::study
