#pragma once

#include <pitcut/inspect.hpp>

namespace pitcut::tasks {

/// Fills in the grades and resources, neither of which needs a price.
void inspect_rock(const Study& study, const LoadedStudy& loaded, Inspection& found);

}  // namespace pitcut::tasks
