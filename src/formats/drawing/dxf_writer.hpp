#pragma once

// Each call writes a whole drawing on one layer, in DXF R12, which every design package reads.

#include <pitcut/pit_surface.hpp>
#include <span>
#include <string_view>

#include "formats/atomic_file.hpp"

namespace pitcut::formats {

/// As 3DFACE entities.
void write_dxf(std::span<const Face> faces, std::string_view layer, AtomicFile& file);
void write_dxf(std::span<const Triangle> triangles, std::string_view layer, AtomicFile& file);

/// As closed 3D POLYLINE entities.
void write_dxf(std::span<const Contour> contours, std::string_view layer, AtomicFile& file);

}  // namespace pitcut::formats
