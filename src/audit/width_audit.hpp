#pragma once

#include <cstddef>
#include <optional>
#include <pitcut/block_model.hpp>
#include <pitcut/context.hpp>
#include <pitcut/pit_set.hpp>
#include <pitcut/width_audit.hpp>
#include <span>
#include <vector>

namespace pitcut::audit {

/// Audits the strip of one pushback: the blocks numbered `pushback`. Those of other pushbacks give
/// it no room, though they may be mined before it. Throws as `audit_width` does.
[[nodiscard]] WidthAudit audit_strip(const BlockModel& blocks,
                                     std::span<const PitNumber> pushback_of_cell,
                                     PitNumber pushback, std::optional<double> width = {},
                                     const Context& context = {});

/// The figures of pits 1 to `pit_count`, for about the cost of auditing one.
[[nodiscard]] std::vector<WidthFigures> audit_widths(const BlockModel& blocks,
                                                     std::span<const PitNumber> pit_of_cell,
                                                     std::size_t pit_count,
                                                     std::optional<double> width = {},
                                                     const Context& context = {});

}  // namespace pitcut::audit
