#pragma once

// What one part of a block earns and yields. Each part is valued on its own, so that merging
// sub-blocks conserves revenue and cost. For t tonnes of grade g, of which the share (1 − loss) is
// kept and then diluted:
//
//     dump      cost    = t · (mining cost + rehabilitation)
//     process   revenue = t (1 − loss) Σ g · recovery · net price
//               cost    = t · (mining cost + loss · rehabilitation)
//                         + t (1 − loss) (1 + dilution) · processing cost
//
// A study file must give the same pits from release to release, so the order of these operations
// is fixed.

#include <cstddef>
#include <optional>
#include <span>

#include "economics/rock.hpp"

namespace pitcut::economics {

/// Requires rock with terms or stated money, as does `add_money`.
[[nodiscard]] RevenueAndCost money_of(const Rock& rock, const RockPart& part,
                                      std::size_t destination);

/// Adds the part's money to a sum for each destination.
void add_money(const Rock& rock, const RockPart& part, std::span<RevenueAndCost> sums);

/// Adds the part's tonnes and metal, and what it feeds to `process` if it goes to one.
void add_tonnes(const Rock& rock, const RockPart& part, std::optional<std::size_t> process,
                Quantities& sums);

}  // namespace pitcut::economics
