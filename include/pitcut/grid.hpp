#pragma once

#include <pitcut/api.h>

#include <cstddef>
#include <cstdint>
#include <pitcut/error.hpp>

namespace pitcut {

/// A cell's number in its grid: i runs fastest, then j, then k.
using Cell = std::uint32_t;

/// A position, an offset or a count on a grid's three axes. k rises upward.
struct Index3 {
  int i = 0;
  int j = 0;
  int k = 0;

  friend bool operator==(const Index3&, const Index3&) = default;
  friend Index3 operator+(Index3 a, Index3 b) { return {a.i + b.i, a.j + b.j, a.k + b.k}; }
  friend Index3 operator-(Index3 a, Index3 b) { return {a.i - b.i, a.j - b.j, a.k - b.k}; }
};

/// A point or a size in the model's length unit.
struct Vec3 {
  double x = 0;
  double y = 0;
  double z = 0;

  friend bool operator==(const Vec3&, const Vec3&) = default;
};

/// How many columns of cells are added before the first and after the last on each axis in plan.
struct Margin {
  Index3 before{};
  Index3 after{};

  [[nodiscard]] bool empty() const { return *this == Margin{}; }

  friend bool operator==(const Margin&, const Margin&) = default;
  friend Margin operator+(Margin a, Margin b) { return {a.before + b.before, a.after + b.after}; }
  friend Margin operator-(Margin a, Margin b) { return {a.before - b.before, a.after - b.after}; }
};

/// A box of equal cells, placed in the world.
class PITCUT_API Grid {
 public:
  static constexpr std::size_t max_cells = 1'500'000'000;

  /// `corner` is the world position of the outer corner of cell (0, 0, 0). `azimuth` is the bearing
  /// of the j axis, in degrees clockwise from north (+y). Throws `InputError` on a count or size
  /// that is not positive, and on more than `max_cells` cells.
  explicit Grid(Index3 counts, Vec3 block_size = {1, 1, 1}, Vec3 corner = {}, double azimuth = 0);

  [[nodiscard]] Index3 counts() const { return counts_; }
  [[nodiscard]] Vec3 block_size() const { return block_size_; }
  [[nodiscard]] Vec3 corner() const { return corner_; }
  [[nodiscard]] double azimuth() const { return azimuth_; }

  [[nodiscard]] std::size_t cell_count() const {
    return static_cast<std::size_t>(counts_.i) * counts_.j * counts_.k;
  }

  [[nodiscard]] bool contains(Index3 at) const {
    return at.i >= 0 && at.j >= 0 && at.k >= 0 && at.i < counts_.i && at.j < counts_.j &&
           at.k < counts_.k;
  }

  /// Requires `contains(at)`.
  [[nodiscard]] Cell cell(Index3 at) const {
    return static_cast<Cell>(at.i + counts_.i * (at.j + counts_.j * at.k));
  }

  [[nodiscard]] Index3 index(Cell cell) const {
    const int number = static_cast<int>(cell);
    const int row = number / counts_.i;
    return {number % counts_.i, row % counts_.j, row / counts_.j};
  }

  /// Local coordinates are lengths along the grid's axes, from its corner.
  [[nodiscard]] Vec3 to_world(Vec3 local) const;
  [[nodiscard]] Vec3 to_local(Vec3 world) const;

  /// In world coordinates.
  [[nodiscard]] Vec3 centroid(Cell cell) const;

 private:
  Index3 counts_;
  Vec3 block_size_;
  Vec3 corner_;
  double azimuth_;
  double sine_;
  double cosine_;
};

}  // namespace pitcut
