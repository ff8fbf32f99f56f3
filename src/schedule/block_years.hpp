#pragma once

#include <cstdint>
#include <pitcut/schedule.hpp>
#include <span>
#include <vector>

#include "schedule/mining_order.hpp"

namespace pitcut::schedule {

/// The year of each cell. A bench that lasts several years has
/// its blocks dealt out among them, so that each gets its share of the waste, and of each process's
/// poor and rich ore. `worked` starts at year 1.
[[nodiscard]] std::vector<std::uint16_t> date_blocks(const Mine& mine, const Valuer& valuer,
                                                     const Plan& plan,
                                                     std::span<const YearWorked> worked,
                                                     const Context& context);

}  // namespace pitcut::schedule
