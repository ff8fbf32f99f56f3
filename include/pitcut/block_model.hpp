#pragma once

#include <pitcut/api.h>

#include <cstddef>
#include <cstdint>
#include <pitcut/block_values.hpp>
#include <pitcut/error.hpp>
#include <pitcut/grid.hpp>
#include <pitcut/shared_array.hpp>

namespace pitcut {

/// A grid of valued blocks. Copies are cheap, and share their arrays.
///
/// A cell that is absent or weighs nothing is air. Air is worth 0, passes slopes on, has no weak
/// arc, and is never counted as mined.
class PITCUT_API BlockModel {
 public:
  /// `tonnes` and `absent` are by cell, and either may be empty. Throws `InputError` on an array of
  /// the wrong length, and on tonnes that are negative or not finite.
  BlockModel(Grid grid, BlockValues values, SharedArray<double> tonnes = {},
             const SharedArray<std::uint8_t>& absent = {});

  /// The same blocks, valued differently. Throws `InputError` on values of the wrong length.
  [[nodiscard]] BlockModel with_values(BlockValues values) const;

  [[nodiscard]] const Grid& grid() const { return grid_; }
  [[nodiscard]] const BlockValues& values() const { return values_; }
  /// By cell, or empty. What it holds for an absent cell has no meaning.
  [[nodiscard]] const SharedArray<double>& tonnes() const { return tonnes_; }
  /// By cell, nonzero for air; empty when there is no air.
  [[nodiscard]] const SharedArray<std::uint8_t>& air() const { return air_; }

  [[nodiscard]] bool is_air(Cell cell) const { return !air_.empty() && air_[cell] != 0; }
  [[nodiscard]] double value(Cell cell, double factor) const {
    return is_air(cell) ? 0 : values_.at(cell, factor);
  }

  /// Air is left out of both.
  [[nodiscard]] std::size_t block_count() const { return block_count_; }
  [[nodiscard]] double total_tonnes() const { return total_tonnes_; }

 private:
  Grid grid_;
  BlockValues values_;
  SharedArray<double> tonnes_;
  SharedArray<std::uint8_t> air_;
  std::size_t block_count_ = 0;
  double total_tonnes_ = 0;
};

}  // namespace pitcut
