#pragma once

#include <optional>
#include <span>

#include "formats/table/layout.hpp"
#include "import/positions.hpp"

namespace pitcut::importer {

/// The size of a Datamine model's parents, which no row need have. IJK numbers each row's parent as
/// (I × NY + J) × NZ + K, and a row lies within its parent, so each one bounds the size. `codes` is
/// IJK by row, and `origin` is on the axes of `chunks`, which have sides. Returns nothing where
/// the largest sides will do. Throws `InputError` if neither they nor the codes tell the size.
[[nodiscard]] std::optional<Vec3> parent_size(Chunks chunks, std::span<const double> codes,
                                              Index3 counts, Vec3 origin,
                                              const formats::Layout& layout);

}  // namespace pitcut::importer
