#pragma once

#include <pitcut/context.hpp>
#include <vector>

#include "schedule/mining_order.hpp"

namespace pitcut::schedule {

/// Mines all the pushbacks, one after another.
[[nodiscard]] std::vector<YearWorked> mine_in_turn(const MiningOrder& order);

/// For each year in which the plant would run short, strips ahead as little and as late as it finds
/// will feed it. Unless that leaves less capacity idle, it warns and mines them in turn.
[[nodiscard]] std::vector<YearWorked> mine_stripping_ahead(const MiningOrder& order,
                                                           const Context& context);

}  // namespace pitcut::schedule
