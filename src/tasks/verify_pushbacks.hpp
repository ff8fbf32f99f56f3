#pragma once

#include <pitcut/verify.hpp>
#include <span>

namespace pitcut::tasks {

/// Lists the rules that a pit or a pushback breaks. Narrow blocks count only if a width is
/// required.
void list_failures(auto& verdict, bool requires_width) {
  if (verdict.slopes.blocks > 0) verdict.failures.push_back("slopes");
  if (verdict.limits.blocks > 0) verdict.failures.push_back("limits");
  if (verdict.nesting.blocks > 0) verdict.failures.push_back("nesting");
  if (requires_width && verdict.width.value().narrow_blocks > 0)
    verdict.failures.push_back("width");
}

/// Judges the pushbacks that make up one of the pits, and puts the verdicts in that pit's.
void judge_pushbacks(const Study& study, const LoadedStudy& loaded,
                     std::span<const PitNumber> pit_of_cell,
                     std::span<const PitNumber> pushback_of_cell, std::span<Verdict> verdicts,
                     const Context& context);

}  // namespace pitcut::tasks
