#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "formats/terrain/surface.hpp"

namespace pitcut::formats {

/// A number with either decimal mark, or NaN. Throws `BadLine`.
[[nodiscard]] double grid_number(std::string_view field);

/// Heights at even steps along x and y, row by row. The calls that fill it throw `BadLine`.
struct HeightGrid {
  void set_size(double column_count, double row_count);
  [[nodiscard]] bool has_size() const { return columns > 0; }
  /// One that is NaN or huge is missing.
  void add(double height);

  /// Bilinear between the heights. A missing one takes the nearest that is not. Throws
  /// `InputError`.
  [[nodiscard]] Surface into_surface(const std::filesystem::path& file, MissingMarks& marks,
                                     const Context& context) &&;

  /// The place of the south-western height.
  Vec3 first{};
  Vec3 step{};
  bool starts_in_north = false;
  std::size_t columns = 0;
  std::size_t rows = 0;
  std::vector<double> heights{};
};

}  // namespace pitcut::formats
