#pragma once

#include "pits/mine_network.hpp"
#include "solver/tuning.hpp"

namespace pitcut::pits {

/// How far a guess keeps from the floor of the pit that it is made from, in benches.
struct Margins {
  int inner;
  int outer;
  int error;  // `Tuning::guess_error`

  [[nodiscard]] int error_at(int i, int j) const {
    if (error == 0) return 0;
    return static_cast<int>((i * 0x9E3779B1U ^ j * 0x85EBCA6BU) >> 16) % (2 * error + 1) - error;
  }
};

/// The tuning gives the margins in cells sideways. A steep wall needs more benches for each.
[[nodiscard]] Margins margins_for(const MineNetwork& arcs, const solver::Tuning& tuning);

}  // namespace pitcut::pits
