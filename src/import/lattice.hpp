#pragma once

// Finding the evenly spaced positions that one axis's coordinates lie on.

#include <optional>
#include <span>
#include <vector>

namespace pitcut::importer {

/// A coordinate, and how many rows have it.
struct Level {
  double at = 0;
  double rows = 0;
};

struct Lattice {
  double step = 1;
  /// Where some block starts: centroids lie half a step further, give or take whole steps.
  double edge = 0;
  /// The share of rows that lie on it.
  double share = 1;
  /// The most that one of those rows misses it by. `edge` may be off by as much.
  double scatter = 0;
};

/// The most by which rounding can have moved these coordinates, to judge by their digits.
[[nodiscard]] double rounding_noise(std::span<const Level> levels);

/// How far a coordinate may lie from its place on a lattice of this step.
[[nodiscard]] double lattice_tolerance(double step, double noise);

/// Sorts levels, and joins those no more than `gap` apart.
[[nodiscard]] std::vector<Level> join_levels(std::vector<Level> levels, double gap);

/// The lattice of a known step that holds the most rows. `levels` must be joined, and not empty.
[[nodiscard]] Lattice fit_lattice(std::span<const Level> levels, double step, double noise);

/// The lattice of the commonest spacing that holds most rows, so that a few strays cannot make it
/// finer. Nothing where there is one level only.
[[nodiscard]] std::optional<Lattice> infer_lattice(std::span<const Level> levels, double noise);

/// The decimal of fewest places within `slack` of `number`.
[[nodiscard]] double simplest_near(double number, double slack);

}  // namespace pitcut::importer
