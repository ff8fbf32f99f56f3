#pragma once

#include <cstddef>
#include <pitcut/block_model.hpp>
#include <vector>

namespace pitcut::model {

/// By column: the number of benches up to the top of its rock, which is 0 where it has none.
[[nodiscard]] inline std::vector<int> ground_levels(const BlockModel& blocks) {
  const int benches = blocks.grid().counts().k;
  const std::size_t columns = blocks.grid().cell_count() / benches;
  std::vector<int> levels(columns, blocks.air().empty() ? benches : 0);
  const std::uint8_t* air = blocks.air().data();
  for (int level = 1; level <= benches && !blocks.air().empty(); ++level, air += columns) {
    for (std::size_t column = 0; column < columns; ++column) {
      levels[column] = air[column] == 0 ? level : levels[column];
    }
  }
  return levels;
}

}  // namespace pitcut::model
