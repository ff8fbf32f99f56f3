#pragma once

// What the readers refuse, all far above real use. docs/input-files.md lists them.

#include <cstddef>

namespace pitcut::formats::limit {

inline constexpr std::size_t line_bytes = std::size_t{1} << 20;
inline constexpr std::size_t columns = 10'000;
inline constexpr std::size_t rows = 2'000'000'000;
/// Different values in a column of rock types or zones.
inline constexpr std::size_t labels = 10'000;
inline constexpr std::size_t study_bytes = std::size_t{4} << 20;
inline constexpr std::size_t polygon_corners = 1'000'000;

/// A .gz may unpack to `free_unpacked_bytes`, and past that to `unpack_ratio` times its size.
inline constexpr double free_unpacked_bytes = 500e6;
inline constexpr double unpack_ratio = 200;

/// A grid may have `free_cells`, and past that `cells_per_row` for each row of its file.
inline constexpr double free_cells = 20e6;
inline constexpr double cells_per_row = 1000;

}  // namespace pitcut::formats::limit
