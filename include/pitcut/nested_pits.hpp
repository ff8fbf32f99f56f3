#pragma once

#include <pitcut/api.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <pitcut/algorithm.hpp>
#include <pitcut/context.hpp>
#include <pitcut/error.hpp>
#include <pitcut/factor.hpp>
#include <pitcut/mine.hpp>
#include <pitcut/pit_set.hpp>
#include <vector>

namespace pitcut {

struct SolveOptions {
  /// Sorted upward and freed of repeats before use.
  std::vector<Factor> factors{1.0};
  Ties ties = Ties::smallest;
  Algorithm algorithm{};
  /// Each mined block lies in a square this wide on its bench that is all mined or air. In the
  /// model's length unit, rounded up to whole blocks. Such pits are feasible, and may fall short of
  /// the best; see `Pit::bound`.
  std::optional<double> min_width{};
  /// Also finds the plain pits: no weak arc and no width.
  bool compare = false;
  /// Proves each pit optimal by a flow; with a width, proves its slopes, its width and its bound.
  /// A failed proof throws `Error`.
  bool certify = false;
  /// Adds each factor, between the lowest and the highest of `factors`, at which the optimal pit
  /// differs from that of a billionth less. Throws `InputError` if they are over `max_factors`.
  bool every_pit = false;
};

struct NestedPits : PitSet {
  /// With `compare`. They are priced with the mine's weak arcs.
  std::optional<PitSet> plain{};
  bool certified = false;
  std::uint64_t weak_arcs = 0;
  /// Money was rounded to multiples of 10^−decimals, and all else was exact.
  int decimals = 0;
  RunRecord ran{};
  /// With a width: the optimal pits that give the bounds.
  std::optional<PitSet> without_width{};
};

/// Finds the most valuable pit at each factor. Throws `InputError`, `TooLarge` and `Stopped`.
[[nodiscard]] PITCUT_API NestedPits solve(const Mine& mine, const SolveOptions& options = {},
                                          const Context& context = {});

}  // namespace pitcut
