#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <pitcut/grid.hpp>
#include <ranges>
#include <vector>

namespace pitcut::model {

/// A grid, the wider one that a margin makes of it, and the ways between their cells.
///
/// An array may be by cell or by column, and an empty one stays empty.
class Padding {
 public:
  /// Throws `InputError` if the wider grid has too many cells.
  Padding(const Grid& inner, Margin margin)
      : inner_(inner), outer_(widened(inner, margin)), margin_(margin) {}

  /// The padding that made `outer`.
  static Padding of_outer(const Grid& outer, Margin margin) {
    return {widened(outer, Margin{} - margin), margin};
  }

  [[nodiscard]] const Grid& inner() const { return inner_; }
  [[nodiscard]] const Grid& outer() const { return outer_; }
  [[nodiscard]] Margin margin() const { return margin_; }

  [[nodiscard]] Cell outer_cell(Cell inner) const {
    return outer_.cell(inner_.index(inner) + margin_.before);
  }

  /// Nothing for a cell in the margin.
  [[nodiscard]] std::optional<Cell> inner_cell(Cell outer) const {
    const Index3 at = outer_.index(outer) - margin_.before;
    return inner_.contains(at) ? std::optional(inner_.cell(at)) : std::nullopt;
  }

  /// The array on the outer grid, with `fill` in the margin.
  template <class Array, class T = std::ranges::range_value_t<Array>>
  [[nodiscard]] std::vector<T> embed(const Array& inner,
                                     std::ranges::range_value_t<Array> fill = {}) const {
    std::vector<T> outer(inner.size() / columns(inner_) * columns(outer_), fill);
    for_each_row(inner.size(), [&](std::size_t from, std::size_t to) {
      std::copy_n(inner.data() + from, inner_.counts().i, outer.data() + to);
    });
    return outer;
  }

  /// The array on the outer grid, where each cell of the margin repeats the nearest inner one.
  template <class Array, class T = std::ranges::range_value_t<Array>>
  [[nodiscard]] std::vector<T> extend(const Array& inner) const {
    const Index3 counts = inner_.counts();
    std::vector<T> outer;
    outer.reserve(inner.size() / columns(inner_) * columns(outer_));
    for (std::size_t bench = 0; bench < inner.size(); bench += columns(inner_)) {
      for (int j = -margin_.before.j; j < counts.j + margin_.after.j; ++j) {
        const T* row = inner.data() + bench + inner_.cell({0, std::clamp(j, 0, counts.j - 1), 0});
        outer.insert(outer.end(), margin_.before.i, row[0]);
        outer.insert(outer.end(), row, row + counts.i);
        outer.insert(outer.end(), margin_.after.i, row[counts.i - 1]);
      }
    }
    return outer;
  }

  /// The part of an array that lies on the inner grid.
  template <class Array, class T = std::ranges::range_value_t<Array>>
  [[nodiscard]] std::vector<T> crop(const Array& outer) const {
    std::vector<T> inner(outer.size() / columns(outer_) * columns(inner_));
    for_each_row(inner.size(), [&](std::size_t to, std::size_t from) {
      std::copy_n(outer.data() + from, inner_.counts().i, inner.data() + to);
    });
    return inner;
  }

 private:
  static Grid widened(const Grid& grid, Margin margin) {
    const Vec3 size = grid.block_size();
    return Grid(grid.counts() + margin.before + margin.after, size,
                grid.to_world({-margin.before.i * size.x, -margin.before.j * size.y, 0}),
                grid.azimuth());
  }

  static std::size_t columns(const Grid& grid) { return grid.cell_count() / grid.counts().k; }

  /// Calls `visit(inner, outer)` with the first cell of each row among the first `cells`.
  template <class Visit>
  void for_each_row(std::size_t cells, const Visit& visit) const {
    for (Cell first = 0; first < cells; first += inner_.counts().i) visit(first, outer_cell(first));
  }

  Grid inner_;
  Grid outer_;
  Margin margin_;
};

/// The least margin that holds both.
[[nodiscard]] inline Margin widest(Margin a, Margin b) {
  return {{std::max(a.before.i, b.before.i), std::max(a.before.j, b.before.j), 0},
          {std::max(a.after.i, b.after.i), std::max(a.after.j, b.after.j), 0}};
}

/// The least margin with which a grid of these counts holds the column of `at`.
[[nodiscard]] inline Margin margin_to_hold(Index3 at, Index3 counts) {
  return widest({}, {Index3{} - at, at + Index3{1, 1, 1} - counts});
}

}  // namespace pitcut::model
