#pragma once

// Judges pits that were made elsewhere.

#include <cstddef>
#include <optional>
#include <pitcut/nested_pits.hpp>
#include <span>
#include <vector>

namespace pitcut::audit {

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

struct Verdict {
  Pit pit{};
  /// The best objective at the pit's factor, with no width asked of it.
  double optimum = 0;
  /// Blocks that the slopes demand, directly or through other cells, and that the pit leaves.
  Breaches slopes{};
  /// Blocks mined that must be left, and left that must be mined.
  Breaches limits{};
  /// Blocks of the pit before that this one leaves.
  Breaches nesting{};

  [[nodiscard]] double gap() const { return optimum - pit.objective; }
};

/// One verdict for each of the options' factors, which must rise strictly. A number that air
/// carries is ignored. Throws `InputError` on a pit number that has no factor.
[[nodiscard]] std::vector<Verdict> verify_numbered_pits(const Mine& mine,
                                                        std::span<const PitNumber> pit_of_cell,
                                                        const SolveOptions& options,
                                                        const Context& context = {});

/// The blocks that `earlier` mines and `later` does not. Any number but 0 stands for mined.
[[nodiscard]] Breaches find_unnested(const BlockModel& blocks, std::span<const PitNumber> earlier,
                                     std::span<const PitNumber> later);

}  // namespace pitcut::audit
