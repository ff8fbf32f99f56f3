#pragma once

#include <cstdint>
#include <pitcut/algorithm.hpp>

#include "closure/monitor.hpp"
#include "closure/subproblem.hpp"
#include "solver/tuning.hpp"

namespace pitcut::solver {

// Everything in this folder is stated in terms of networks, ranks and subproblems.
using namespace closure;

/// How one call of the library solves, and what it has done so far.
struct Run {
  Algorithm algorithm{};
  Tuning tuning{};
  RunRecord record{};
  /// The sum of that of every `Solution`.
  std::uint64_t work = 0;

  /// Only the default algorithm takes a guess or keeps a flow. The others are for comparison.
  [[nodiscard]] bool is_default() const {
    return algorithm.engine == Engine::pseudoflow && algorithm.graph == GraphForm::folded &&
           algorithm.method == Method::warm;
  }
};

}  // namespace pitcut::solver
