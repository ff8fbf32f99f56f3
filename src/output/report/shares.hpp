#pragma once

#include <pitcut/study.hpp>
#include <span>
#include <vector>

namespace pitcut::results {

/// The blocks that one pit adds and one pushback mines. Beyond the final pit, `pushback` is 0.
struct Share {
  PitNumber pit = 0;
  PitNumber pushback = 0;
  Quantities sums{};
};

/// Those that hold rock, by pit and then by pushback. `pushback_of_cell` may be empty.
[[nodiscard]] std::vector<Share> shares_of(const LoadedStudy& loaded,
                                           std::span<const PitNumber> pit_of_cell,
                                           std::span<const PitNumber> pushback_of_cell,
                                           const Context& context);

}  // namespace pitcut::results
