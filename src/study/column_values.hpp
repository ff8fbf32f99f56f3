#pragma once

// Blocks whose money the model's columns give outright.

#include <memory>

#include "study/part_valuer.hpp"

namespace pitcut::study {

struct ColumnValues {
  /// With each block sent whole.
  BlockValues values;
  std::shared_ptr<const PartValuer> valuer;
};

/// From `revenue` and `cost`, or else from `value` or the column of that name.
[[nodiscard]] ColumnValues column_values(const ValueSettings& settings, const Parts& parts);

}  // namespace pitcut::study
