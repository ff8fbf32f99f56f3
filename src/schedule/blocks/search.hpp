#pragma once

#include <pitcut/block_schedule.hpp>
#include <vector>

#include "schedule/blocks/relaxation.hpp"

namespace pitcut::schedule {

/// The best schedule that annealing finds from the fractional one. It keeps every limit. Works in
/// the current arena, and throws `InputError` if it finds none.
[[nodiscard]] std::vector<Extraction> search_schedules(const ScheduleProblem& problem,
                                                       const Shortlist& shortlist,
                                                       const Relaxation& relaxation,
                                                       const SearchOptions& options,
                                                       const Context& context);

}  // namespace pitcut::schedule
