// Checks pits, whoever made them, against a mine's rules.
#pragma once

#include <cstddef>
#include <pitcut/breaches.hpp>
#include <pitcut/context.hpp>
#include <pitcut/mine.hpp>
#include <pitcut/pit_set.hpp>
#include <span>
#include <vector>

namespace pitcut::audit {

// The first two give an entry for each of pits 1 to `pit_count`, and ignore a number that air
// carries. They throw `InputError` on a higher number.

/// Blocks that the slopes demand, directly or through other cells, and that the pit leaves. Also
/// throws `TooLarge` and `Stopped`.
[[nodiscard]] std::vector<Breaches> slope_breaches(const Mine& mine,
                                                   std::span<const PitNumber> pit_of_cell,
                                                   std::size_t pit_count,
                                                   const Context& context = {});

/// Blocks mined that must be left, and left that must be mined.
[[nodiscard]] std::vector<Breaches> limit_breaches(const Mine& mine,
                                                   std::span<const PitNumber> pit_of_cell,
                                                   std::size_t pit_count);

/// The blocks that `earlier` mines and `later` does not. Any number but 0 stands for mined.
[[nodiscard]] Breaches nesting_breaches(const BlockModel& blocks,
                                        std::span<const PitNumber> earlier,
                                        std::span<const PitNumber> later);

}  // namespace pitcut::audit
