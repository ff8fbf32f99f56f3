#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <pitcut/block_model.hpp>
#include <pitcut/pit_set.hpp>
#include <span>
#include <vector>

namespace pitcut::audit {

/// A square on a bench, in whole blocks, and the greatest length that rounds up to it.
struct Square {
  int i = 1;
  int j = 1;
  double width = 0;
};

/// Throws `InputError` on a width that is not positive or does not fit in the grid.
[[nodiscard]] Square square_of(const Grid& grid, double width);

/// Every square that fits in the grid, from one block upward.
[[nodiscard]] std::vector<Square> all_squares(const Grid& grid);

/// The room on one bench, for all nested pits at once.
///
/// A cell opens with the first pit that mines it, and air is always open. A square opens with the
/// last of its cells, and a block is wide from the first square around it that opens. So a sliding
/// maximum, then a sliding minimum, answer for every pit.
class BenchSpace {
 public:
  /// Stands for a pit beyond the last.
  static constexpr PitNumber never = std::numeric_limits<PitNumber>::max();

  /// A block that is too narrow in the pits from `mined` up to, but not including, `wide`.
  struct NarrowBlock {
    Cell cell;
    PitNumber mined;
    PitNumber wide;
  };

  /// Pits after `last_pit` count as unmined.
  BenchSpace(const BlockModel& blocks, std::span<const PitNumber> pit_of_cell, int bench,
             PitNumber last_pit);

  [[nodiscard]] std::size_t mined_blocks() const { return mined_blocks_; }
  /// The first pit to mine anything here, or `never`.
  [[nodiscard]] PitNumber first_pit() const { return first_pit_; }

  /// Visits, in the order of their cells, the blocks that lack `square` in some pit.
  void visit_narrow(Square square, const std::function<void(NarrowBlock)>& visit) const;

 private:
  [[nodiscard]] PitNumber opens(Cell cell) const;

  const BlockModel& blocks_;
  std::span<const PitNumber> pit_of_cell_;
  PitNumber last_pit_;
  PitNumber first_pit_ = never;
  std::size_t mined_blocks_ = 0;
  Index3 low_;  // the box around the mined blocks, both ends included
  Index3 high_;
};

}  // namespace pitcut::audit
