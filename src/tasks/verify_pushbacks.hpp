#pragma once

#include <pitcut/verify.hpp>
#include <span>

namespace pitcut::tasks {

/// Judges the pushbacks that make up one of the pits, and puts the verdicts in that pit's.
void judge_pushbacks(const Study& study, const LoadedStudy& loaded,
                     std::span<const PitNumber> pit_of_cell,
                     std::span<const PitNumber> pushback_of_cell, std::span<Verdict> verdicts,
                     const Context& context);

}  // namespace pitcut::tasks
