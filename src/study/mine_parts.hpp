#pragma once

// The parts of a mine other than its blocks, each from its settings.

#include <pitcut/study.hpp>

#include "study/parts.hpp"

namespace pitcut::study {

[[nodiscard]] SlopeCones slope_cones(const SlopeSettings& settings, const Parts& parts,
                                     const Context& context);

/// Replaces the mine's limits with the study's, within the grid and beyond it. The mine must have
/// its other parts.
void set_limits(Mine& mine, const Study& study, const Parts& parts, const Context& context);

[[nodiscard]] std::optional<WeakWindow> weak_window(const Study& study, const Parts& parts,
                                                    const Context& context);

}  // namespace pitcut::study
