#pragma once

#include <pitcut/results.hpp>

#include "formats/atomic_file.hpp"

namespace pitcut::output {

/// Writes the block model and its pit numbers as VTK XML image data, placed in the world.
void write_vtk(const LoadedStudy& loaded, const Results& results, formats::AtomicFile& file);

}  // namespace pitcut::output
