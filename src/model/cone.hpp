#pragma once

#include <cstddef>
#include <pitcut/grid.hpp>
#include <pitcut/slope.hpp>
#include <vector>

namespace pitcut::model {

/// Whether the centre of the cell at `offset` lies in the slope's cone, boundary included.
[[nodiscard]] bool in_cone(const Grid& grid, const Slope& slope, Index3 offset);

/// How far a wall of this slope moves out in one bench, toward `offset`.
[[nodiscard]] double run_per_bench(const Grid& grid, const Slope& slope, Index3 offset);

/// How far a wall must move out to take the cell at `offset`. It falls a hair short of the cell's
/// centre, so that one on the boundary counts.
[[nodiscard]] double distance_in_plan(const Grid& grid, Index3 offset);

/// The largest offsets, on each axis, in a cone of this angle and height that is cut to `limit`.
/// Throws `InputError` if the box that they span is too large to work with.
[[nodiscard]] Index3 cone_reach(const Grid& grid, double angle, int benches, Index3 limit);

/// A set of offsets that point upward, within a box. Two cones can be intersected only if they have
/// the same box.
class Cone {
 public:
  Cone(const Grid& grid, const Slope& slope, Index3 reach);

  [[nodiscard]] bool contains(Index3 offset) const;
  [[nodiscard]] Cone intersection(const Cone& other) const;

  /// The offsets that no others imply, where every cell has this cone.
  [[nodiscard]] std::vector<Index3> essential_offsets() const;

  /// Offsets that rise several benches along each edge of the cone where `essential` rises only
  /// one. They add no constraint, but let flow travel up a pit's wall in long steps.
  [[nodiscard]] std::vector<Index3> shortcuts(const std::vector<Index3>& essential,
                                              int grid_benches) const;

  /// The offsets that a cell near a contact must keep. They include `steps`, and the cells at those
  /// steps are only known to have cones that contain `onward`.
  [[nodiscard]] std::vector<Index3> offsets_beside(const std::vector<Index3>& steps,
                                                   const Cone& onward) const;

  friend bool operator<(const Cone& a, const Cone& b) { return a.members_ < b.members_; }

 private:
  [[nodiscard]] std::size_t place(Index3 offset) const;
  [[nodiscard]] bool is_on_surface(Index3 offset) const;
  [[nodiscard]] bool completes(const std::vector<Index3>& steps, Index3 offset,
                               std::size_t& last_step) const;
  template <class Visit>
  void for_each_in_box(const Visit& visit) const;

  Index3 reach_;
  std::vector<bool> members_;
};

}  // namespace pitcut::model
