#pragma once

// Finding how a model is turned from its centroids alone.

#include <optional>
#include <pitcut/grid.hpp>
#include <span>
#include <vector>

#include "formats/table/row_columns.hpp"

namespace pitcut::importer {

/// A sample of the centroids in plan, from blocks of one size.
class PlanSample {
 public:
  explicit PlanSample(std::span<const formats::PositionChunk> chunks);

  /// The distance between the closest blocks; 0 if all are in one column.
  [[nodiscard]] double spacing() const { return spacing_; }
  /// How far rounding can have moved a centroid, along any direction.
  [[nodiscard]] double noise() const { return noise_; }

  /// The bearing of the model's y axis. It is the one within 45° of north, unless the blocks' sides
  /// fit only after a further quarter turn. Sides in the file take the place of `sides`.
  [[nodiscard]] double rotation(std::optional<Vec3> sides) const;

 private:
  struct Point {
    double x = 0;
    double y = 0;
  };

  void find_closest_pairs();
  [[nodiscard]] double refine(double angle) const;
  [[nodiscard]] std::optional<Point> steps_at(double angle) const;

  std::vector<Point> points_;  // sorted by x, without repeats
  std::optional<Vec3> sides_;
  double noise_ = 0;
  double spacing_ = 0;
  double rough_angle_ = 0;  // in radians, like the other private angles
  double extent_ = 0;
};

/// Whether the first rows step along the world's axes, which spares the search for a rotation.
[[nodiscard]] bool runs_along_axes(const formats::PositionChunk& chunk);

/// Whether the blocks' x side is their spacing along y, and their y side that along x: the mark of
/// a model that is turned by a right angle.
[[nodiscard]] bool has_sides_across_axes(std::span<const formats::PositionChunk> chunks);

}  // namespace pitcut::importer
