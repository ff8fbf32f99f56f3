#pragma once

// The final pit and the pushbacks that a plan's options ask for, among the nested pits.

#include <pitcut/analysis.hpp>
#include <pitcut/context.hpp>
#include <span>
#include <vector>

#include "pushbacks/splitter.hpp"

namespace pitcut::pushbacks {

/// Throws `InputError` on options that contradict each other or the model, or that name a pit
/// beyond `pit_count`.
void require_valid(const PlanOptions& options, const BlockModel& blocks, std::size_t pit_count);

/// The one named, or else the default. It is not the choice of `best_final_pit`.
[[nodiscard]] PitNumber final_pit(std::span<const Pit> pits, const PlanOptions& options);

/// The pushbacks of the final pit `last`: those named inside it, or else the best found.
[[nodiscard]] Split split_of(const Splitter& splitter, PitNumber last, const PlanOptions& options);

/// The splits of final pits up to `largest`, the worthiest first, and none for an empty pit. Where
/// trying them all would take more than `most_work`, it tries only the most promising.
[[nodiscard]] std::vector<Split> best_final_splits(const Splitter& splitter, PitNumber largest,
                                                   const PlanOptions& options, double most_work);

}  // namespace pitcut::pushbacks
