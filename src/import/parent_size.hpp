#pragma once

#include <optional>
#include <pitcut/context.hpp>
#include <span>

#include "formats/table/layout.hpp"
#include "import/positions.hpp"

namespace pitcut::importer {

/// The size of a Datamine model's parents, which no row need have. IJK numbers each row's parent as
/// (I × NY + J) × NZ + K, and a row lies within its parent, so each one bounds the size. `codes` is
/// IJK by row, and `origin` is on the axes of `chunks`, which have sides. Where the codes fit no
/// size, it warns and returns nothing. Throws `InputError` if they fit several.
[[nodiscard]] std::optional<Vec3> parent_size(Chunks chunks, std::span<const double> codes,
                                              Index3 counts, Vec3 origin,
                                              const formats::Layout& layout,
                                              const Context& context);

}  // namespace pitcut::importer
