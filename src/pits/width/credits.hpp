#pragma once

// Which square each unmined block is credited to, in each of a factor's two solves. The choices are
// made again only around the cells that have been covered since they were last made.

#include <array>
#include <cstdint>
#include <functional>
#include <pitcut/mine.hpp>
#include <span>
#include <vector>

#include "model/strong_pattern.hpp"
#include "pits/width/coverage.hpp"

namespace pitcut::pits {

/// What a solve takes as covered, beside the mined blocks and the open air.
enum class Guide : std::uint8_t {
  optimal_pit,
  none,  ///< so that ore goes to the square that is cheapest to add
};

struct Credit {
  Index3 square;
  /// Whether the square earns the block's gain. Ore far from what is covered earns nothing. It did
  /// not pay even without the width, and leaving it out spares each solve from finding that again.
  bool earns;
};

/// The arguments of the constructor must outlive this.
class Credits {
 public:
  /// `matters(cell)` says whether a block's credit can ever affect a solve, and `is_ore(cell)`
  /// whether it can ever gain.
  Credits(const BlockModel& blocks, const model::StrongPattern& slopes, const Squares& squares,
          std::span<const Cell> barred_squares, std::function<bool(Cell)> matters,
          std::function<bool(Cell)> is_ore);

  /// Adds blocks to the optimal pit. Air is then open once nothing in its cone is left standing.
  void guide_by(std::span<const Cell> cells);
  void note_mined(std::span<const Cell> cells);

  [[nodiscard]] const Coverage& coverage(Guide guide) const {
    return coverages_[static_cast<int>(guide)];
  }

  /// Calls `apply` for each unmined block that may earn, or whose credit may not be the one that it
  /// was last given. Every block starts with the square centred on it, and earns nothing.
  void update(Guide guide, const std::function<void(Cell, Index3, Credit)>& apply);

 private:
  struct Choice {
    bool is_idle : 1;  // known not to matter
    bool is_listed : 1;
    bool is_stale : 1;
    std::uint8_t earns : 2;              // a bit for each guide
    std::array<std::uint16_t, 2> place;  // by guide: that of the block in its square
  };
  struct ClosedAir {
    Cell cell;
    Cell blocker;  // a cell that it requires, and that was not covered; at first itself
  };

  void cover(Guide guide, std::span<const Cell> cells);
  void mark_stale(Index3 from, Index3 to);
  void open_air();
  void choose(Cell cell, Index3 at);

  const BlockModel& blocks_;
  const Grid& grid_;
  const model::StrongPattern& slopes_;
  const Squares& squares_;
  std::function<bool(Cell)> matters_;
  std::function<bool(Cell)> is_ore_;
  std::array<Coverage, 2> coverages_;  // by guide
  ZeroedArray<Choice> choices_;        // by cell
  std::vector<Cell> listed_;           // what the next update visits
  std::vector<ClosedAir> closed_air_;  // from the top down
};

}  // namespace pitcut::pits
