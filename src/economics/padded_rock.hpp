#pragma once

#include <pitcut/block_model.hpp>

#include "model/padding.hpp"

namespace pitcut::economics {

/// Returns `padded`, which is `inner` with a margin of waste, and lets a `Valuer` find the grades,
/// labels and sub-blocks of `inner` in it. Each block of the margin is one parcel of fill.
[[nodiscard]] BlockModel with_rock_of(const BlockModel& inner, const model::Padding& padding,
                                      const BlockModel& padded);

}  // namespace pitcut::economics
