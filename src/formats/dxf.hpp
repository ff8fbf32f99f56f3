#pragma once

#include <pitcut/pit_surface.hpp>
#include <span>
#include <string_view>

#include "formats/atomic_file.hpp"

namespace pitcut::formats {

/// Writes the faces as 3DFACE entities on one layer, in DXF R12, which every design package reads.
void write_dxf(std::span<const Face> faces, std::string_view layer, AtomicFile& file);

}  // namespace pitcut::formats
