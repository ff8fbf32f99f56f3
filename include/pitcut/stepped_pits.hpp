#pragma once

// Nested pits with factors added where a pit is much larger than the one before.

#include <pitcut/api.h>

#include <pitcut/nested_pits.hpp>
#include <vector>

namespace pitcut {

/// A pit that is still more than the step larger than the one before.
struct Jump {
  PitNumber pit = 0;
  double tonnes = 0;
  /// Whether all of it comes at once: one billionth below its factor, none of it is mined.
  bool indivisible = false;
};

struct SteppedPits {
  NestedPits nested{};
  std::vector<Jump> jumps{};
};

/// Like `solve`, but adds factors between two whose pits differ by more than `max_step` tonnes
/// (blocks, for a model without tonnes). It tries about ten round factors in each such gap, then
/// does the same in the gaps that are still too large. The factors given all stay. Of those tried,
/// it keeps the last before each step would grow too large, so other factors might need fewer pits.
[[nodiscard]] PITCUT_API SteppedPits solve_in_steps(const Mine& mine, const SolveOptions& options,
                                                    double max_step, const Context& context = {});

}  // namespace pitcut
