#pragma once

#include <cstdint>
#include <span>

#include "import/model_source.hpp"

namespace pitcut::importer {

/// Sub-blocks that come without their sizes lie on a finer lattice than their parents, and pass for
/// a sparse model of small blocks. Throws `InputError` if the cells with rows, which `present`
/// marks, have that look. For a source whose block size was inferred.
void refuse_hidden_sub_blocks(const ModelSource& source, std::span<const std::uint8_t> present);

}  // namespace pitcut::importer
