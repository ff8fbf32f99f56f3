#pragma once

// The maximum flow format of the first DIMACS challenge.

#include <filesystem>
#include <pitcut/context.hpp>
#include <pitcut/min_cut.hpp>
#include <string_view>

namespace pitcut::formats {

/// Whether a file's first whole lines open with a problem line, after any comments.
[[nodiscard]] bool is_dimacs(std::string_view start);

/// Whether the file is named `.max` or `.dimacs`, or `is_dimacs`. It reads nothing from a pipe.
[[nodiscard]] bool looks_like_dimacs(const std::filesystem::path& file);

/// Beyond the format, it takes 64-bit capacities, loops, parallel arcs and blank lines. Throws
/// `InputError` with the file, line and cause.
[[nodiscard]] FlowNetwork read_dimacs(const std::filesystem::path& file,
                                      const Context& context = {});

}  // namespace pitcut::formats
