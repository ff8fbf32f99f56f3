#include "pushbacks/wide/bench_division.hpp"

#include <algorithm>

namespace pitcut::pushbacks {
namespace {

/// As an obstacle, one block of wall outweighs all the other blocks of the largest square.
constexpr int wall_weight = 1 << 14;

/// For each cell, the sum over the box of `size` that ends at it, as far as that is in the bench.
std::vector<int> box_sums(const std::vector<int>& amounts, Index3 counts, Index3 size) {
  std::vector<int> sums(amounts.size());
  std::vector<int> columns(counts.i);
  for (int j = 0; j < counts.j; ++j) {
    const int row = j * counts.i;
    for (int i = 0; i < counts.i; ++i) columns[i] += amounts[row + i];
    if (j >= size.j) {
      for (int i = 0; i < counts.i; ++i) columns[i] -= amounts[row - size.j * counts.i + i];
    }
    int sum = 0;
    for (int i = 0; i < counts.i; ++i) {
      sum += columns[i] - (i >= size.i ? columns[i - size.i] : 0);
      sums[row + i] = sum;
    }
  }
  return sums;
}

}  // namespace

BenchDivision::BenchDivision(const Grid& bench, std::vector<Owner>& owners, double giver_width,
                             double taker_width)
    : bench_(bench),
      owners_(owners),
      giver_(room_of(Owner::giver, giver_width)),
      taker_(room_of(Owner::taker, taker_width)) {
  for (Cell cell = 0; cell < owners.size(); ++cell) {
    if (giver_.free_squares[cell] == 0 && owners[cell] == Owner::giver) narrow_.push_back(cell);
    if (taker_.free_squares[cell] == 0 && owners[cell] == Owner::taker) doubted_.push_back(cell);
  }
}

BenchDivision::Room BenchDivision::room_of(Owner owner, double width) const {
  Room room{pits::Squares(bench_, width)};
  const Index3 size = room.squares.size();
  std::vector<int> amounts(owners_.size());
  std::transform(owners_.begin(), owners_.end(), amounts.begin(), [&](Owner other) {
    return other == Owner::wall ? wall_weight : int{other != Owner::air && other != owner};
  });
  room.obstacles = box_sums(amounts, bench_.counts(), size);
  // The sums are by a square's last cell, and a square is named by its first.
  room.obstacles.erase(room.obstacles.begin(),
                       room.obstacles.begin() + bench_.cell(size - Index3{1, 1, 1}));
  std::fill(amounts.begin(), amounts.end(), 0);
  for (int j = 0; j <= room.squares.last().j; ++j) {
    const Cell row = bench_.cell({0, j, 0});
    for (Cell square = row; square <= row + room.squares.last().i; ++square) {
      amounts[square] = int{room.obstacles[square] == 0};
    }
  }
  room.free_squares = box_sums(amounts, bench_.counts(), size);
  return room;
}

bool BenchDivision::settle() {
  while (!narrow_.empty() || !doubted_.empty()) {
    // What the giver must lose anyway may be all the room that the taker lacks.
    std::vector<Cell>& pending = narrow_.empty() ? doubted_ : narrow_;
    const Cell cell = pending.back();
    pending.pop_back();
    if (owners_[cell] == Owner::giver) {
      hand_over(cell);
    } else if (taker_.free_squares[cell] == 0 && &pending == &doubted_ && !widen(cell)) {
      return false;
    }
  }
  return true;
}

void BenchDivision::hand_over(Cell cell) {
  const Index3 at = bench_.index(cell);
  owners_[cell] = Owner::taker;
  doubted_.push_back(cell);
  giver_.squares.for_each_holding(at, [&](Index3 square) {
    if (giver_.obstacles[bench_.cell(square)]++ != 0) return;
    giver_.squares.for_each_offset([&](Index3 within) {
      const Cell other = bench_.cell(square + within);
      if (--giver_.free_squares[other] == 0 && owners_[other] == Owner::giver) {
        narrow_.push_back(other);
      }
    });
  });
  taker_.squares.for_each_holding(at, [&](Index3 square) {
    if (--taker_.obstacles[bench_.cell(square)] != 0) return;
    taker_.squares.for_each_offset(
        [&](Index3 within) { ++taker_.free_squares[bench_.cell(square + within)]; });
  });
}

bool BenchDivision::widen(Cell cell) {
  Index3 best;
  int fewest = wall_weight;
  taker_.squares.for_each_holding(bench_.index(cell), [&](Index3 square) {
    const int obstacles = taker_.obstacles[bench_.cell(square)];
    if (obstacles >= fewest) return;
    best = square;
    fewest = obstacles;
  });
  if (fewest == wall_weight) return false;
  taker_.squares.for_each_offset([&](Index3 within) {
    const Cell other = bench_.cell(best + within);
    if (owners_[other] == Owner::giver) hand_over(other);
  });
  return true;
}

}  // namespace pitcut::pushbacks
