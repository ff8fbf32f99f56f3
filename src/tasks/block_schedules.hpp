#pragma once

#include <pitcut/results.hpp>

namespace pitcut::tasks {

/// Sets `results.block_schedule`, and `results.schedule` unless only the bound is asked for.
void add_block_schedule(const Study& study, const LoadedStudy& loaded, Results& results,
                        const Context& context);

/// Sets `results.block_schedule`.
void add_block_schedule(const Study& study, const ScheduleProblem& instance, Results& results,
                        const Context& context);

/// The study without what gives its plan an NPV, which would rival the block schedule's.
[[nodiscard]] Study without_years(Study study);

}  // namespace pitcut::tasks
