#pragma once

#include <pitcut/algorithm.hpp>

namespace pitcut::pits {

/// Only the default algorithm goes ring by ring. The others are for comparison.
[[nodiscard]] inline bool is_default(const Algorithm& algorithm) {
  return algorithm.engine == Engine::pseudoflow && algorithm.graph == GraphForm::folded &&
         algorithm.method == Method::warm;
}

}  // namespace pitcut::pits
