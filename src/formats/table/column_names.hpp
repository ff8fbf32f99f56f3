#pragma once

// Finding columns by the names that mining packages give them.

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace pitcut::formats {

/// Three columns, by their places in the table: x, y and z.
using AxisColumns = std::array<std::size_t, 3>;

[[nodiscard]] std::optional<AxisColumns> find_centroid_columns(std::span<const std::string> names);
[[nodiscard]] std::optional<AxisColumns> find_index_columns(std::span<const std::string> names);
[[nodiscard]] std::optional<AxisColumns> find_side_columns(std::span<const std::string> names);

/// For a table that has no three positions: 'x', 'y' or 'z', if it has the other two.
[[nodiscard]] std::optional<char> lone_missing_axis(std::span<const std::string> names);

/// The first column of this very name, or else the first that is `comparable` to it.
[[nodiscard]] std::optional<std::size_t> find_name(std::span<const std::string> names,
                                                   std::string_view name);

}  // namespace pitcut::formats
