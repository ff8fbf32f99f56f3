#pragma once

// The fractional schedules that the master LP chooses among.
//
// Line up a block's options by period, and within a period by destination. A step is a place in
// that line, and its share is how much of the block takes an option up to that place. A part is a
// set of steps, of any blocks, whose shares must be equal, so the LP has one variable for each.
// Blocks with the same part at every step form a class, and the LP sees only the classes' sums.

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "schedule/blocks/groups.hpp"

namespace pitcut::schedule {

using PartNumber = std::uint32_t;

class Partition {
 public:
  /// The part whose share is 0. At first it holds every step.
  static constexpr PartNumber untaken = 0;

  Partition(const Horizon& horizon, std::size_t blocks);

  /// Splits the parts so that these fates, by block, are one of the schedules.
  void admit(std::span<const Fate> fates);

  /// Moves to smaller blocks, each of which takes the class of the block that it came from.
  void divide_blocks(std::span<const Node> came_from);

  /// Joins the parts whose shares are equal, and returns the shares of the new parts.
  std::vector<double> merge_equal(std::span<const double> shares);

  [[nodiscard]] std::size_t part_count() const { return part_count_; }
  [[nodiscard]] const Groups& classes() const { return classes_; }

  /// By step.
  [[nodiscard]] std::span<const PartNumber> parts_of(std::size_t block_class) const {
    return {parts_.data() + block_class * steps_, steps_};
  }

  /// The part whose share says how much of the class is mined by the end of the period.
  [[nodiscard]] PartNumber mined_by(std::size_t block_class, std::size_t period) const {
    return parts_of(block_class)[(period + 1) * destinations_ - 1];
  }

 private:
  std::size_t destinations_;
  std::size_t steps_;
  std::size_t part_count_ = 1;
  Groups classes_;
  std::vector<PartNumber> parts_;  // by class and step
};

}  // namespace pitcut::schedule
