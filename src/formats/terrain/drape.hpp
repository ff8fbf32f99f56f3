#pragma once

#include <cstddef>
#include <pitcut/pit_surface.hpp>
#include <vector>

namespace pitcut::formats {

/// Finds the height of some triangles over the centre of each column of a grid.
class Drape {
 public:
  explicit Drape(const Grid& grid);

  /// Where triangles overlap, the highest counts.
  void add(const Triangle& triangle);

  /// The columns that no triangle comes within a block of.
  [[nodiscard]] std::size_t unreached() const;
  /// The columns over which triangles lie at different heights.
  [[nodiscard]] std::size_t overlapped() const;
  /// By column. Beyond the triangles, the ground carries on level from their nearest edge.
  [[nodiscard]] std::vector<double> heights() const;

 private:
  /// In these, x and y count columns.
  void add_at(const Triangle& corners, int i, int j);

  Grid grid_;
  std::vector<double> heights_;
  /// By column: the square of the distance to the point that gave its height. Infinite for none.
  std::vector<double> gaps_;
  std::vector<bool> overlapped_;
};

}  // namespace pitcut::formats
