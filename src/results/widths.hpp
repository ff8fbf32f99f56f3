#pragma once

#include <pitcut/results.hpp>

namespace pitcut::results {

/// Audits the pits and the pushbacks, into `results.widths`.
void add_widths(const Study& study, const BlockModel& blocks, Results& results,
                const Context& context);

}  // namespace pitcut::results
