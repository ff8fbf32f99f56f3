#pragma once

#include <cstddef>
#include <optional>
#include <pitcut/grid.hpp>
#include <vector>

namespace pitcut {

/// The blocks that break one rule in one pit.
struct Breaches {
  static constexpr std::size_t most_examples = 3;

  struct Example {
    Cell cell = 0;
    /// For a slope: a mined block that needs `cell`.
    std::optional<Cell> needed_by{};
  };

  std::size_t blocks = 0;
  /// Only blocks that no earlier pit is at fault for.
  std::vector<Example> examples{};
};

}  // namespace pitcut
