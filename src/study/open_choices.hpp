#pragma once

#include <pitcut/study.hpp>

#include "study/parts.hpp"

namespace pitcut::study {

/// Throws `InputError` if the study leaves out `waste_classes`, `depth_from` or `parcels`, and the
/// choice moves the pit's tonnes or value by over 1%. Where the blocks' values alone cannot rule
/// that out, it solves one pit each way. `mine` needs its blocks, slopes and limits.
void require_stated_choices(const Study& study, const Parts& parts, const Mine& mine,
                            const Context& context);

}  // namespace pitcut::study
