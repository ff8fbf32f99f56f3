#pragma once

#include <pitcut/options.hpp>
#include <span>

namespace pitcut::study {

/// `report_idle_options` for a study that is run only as its `variants`. An option is idle only if
/// it is so in all of them.
void report_idle_in_all(const Study& study, std::span<const Study> variants, Task task,
                        const Context& context);

}  // namespace pitcut::study
