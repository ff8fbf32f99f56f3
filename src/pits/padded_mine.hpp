#pragma once

#include <pitcut/mine.hpp>
#include <vector>

#include "model/padding.hpp"

namespace pitcut::pits {

/// The mine with a margin of the barren waste that its `Sides` describe. Padding twice is the same
/// as padding once by the sum. Requires `SlopeCones`. Throws `InputError` and `TooLarge`.
[[nodiscard]] Mine padded(const Mine& mine, Margin margin);

/// `limits`, which are by the outer grid, with the margin's rock barred where the sides say so.
/// `sides` are those of the outer grid.
[[nodiscard]] std::vector<Limit> with_margin_barred(std::vector<Limit> limits,
                                                    const BlockModel& blocks, const Sides& sides,
                                                    const model::Padding& padding);

}  // namespace pitcut::pits
