#pragma once

#include <cstdint>
#include <pitcut/grid.hpp>
#include <vector>

#include "pits/width/squares.hpp"

namespace pitcut::pushbacks {

/// Who has a cell of a bench that two pushbacks share.
enum class Owner : std::uint8_t {
  air,
  wall,   ///< rock that neither mines
  giver,  ///< the pushback that may only lose blocks
  taker,
};

/// Moves blocks of one bench from the giver to the taker until both have their widths. The giver's
/// narrow blocks go over, and each narrow block of the taker gets the square that costs the giver
/// least. Blocks only ever move one way, so this ends.
class BenchDivision {
 public:
  /// `bench` is one block high, and `owners` is by its cells. Both must outlive this.
  BenchDivision(const Grid& bench, std::vector<Owner>& owners, double giver_width,
                double taker_width);

  /// Fails only if a block of the taker has no square that is clear of the wall.
  [[nodiscard]] bool settle();

 private:
  /// The squares of one owner. A square is free if all its cells are that owner's or air.
  struct Room {
    pits::Squares squares;
    std::vector<int> obstacles{};     // by square: 0 if it is free
    std::vector<int> free_squares{};  // by cell: those that hold it
  };

  [[nodiscard]] Room room_of(Owner owner, double width) const;
  void hand_over(Cell cell);
  [[nodiscard]] bool widen(Cell cell);

  const Grid& bench_;
  std::vector<Owner>& owners_;
  Room giver_;
  Room taker_;
  std::vector<Cell> narrow_;   // the giver's
  std::vector<Cell> doubted_;  // the taker's, that may be narrow
};

}  // namespace pitcut::pushbacks
