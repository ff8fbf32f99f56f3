#pragma once

#include <cstddef>
#include <vector>

#include "formats/table/missing_marks.hpp"
#include "import/row_placer.hpp"

namespace pitcut::importer {

/// The grid's box: that of the rows, padded, and with fill raised to the ground.
struct Extent {
  Box box;
  /// By column; empty without a topography.
  std::vector<double> ground{};
};

/// `box` holds the file's `rows`, which have `columns` numbers each. A grid that is over the limit
/// or would not fit in memory is refused with its size, before anything of that size is made.
[[nodiscard]] Extent extend(const Frame& frame, Box box, std::size_t rows, std::size_t columns,
                            const ReadSettings& settings, formats::MissingMarks& marks,
                            const Context& context);

}  // namespace pitcut::importer
