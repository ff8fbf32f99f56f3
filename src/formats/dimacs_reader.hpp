#pragma once

// The maximum flow format of the first DIMACS challenge.

#include <filesystem>
#include <pitcut/context.hpp>
#include <pitcut/min_cut.hpp>

namespace pitcut::formats {

/// Whether the file is named `.max` or `.dimacs`, or opens with a DIMACS problem line after any
/// comments. It reads little, and nothing from a pipe.
[[nodiscard]] bool looks_like_dimacs(const std::filesystem::path& file);

/// Beyond the format, it takes 64-bit capacities, loops, parallel arcs and blank lines. Throws
/// `InputError` with the file, line and cause.
[[nodiscard]] FlowNetwork read_dimacs(const std::filesystem::path& file,
                                      const Context& context = {});

}  // namespace pitcut::formats
