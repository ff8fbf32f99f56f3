#include "pits/guess/margins.hpp"

#include <algorithm>
#include <cmath>

namespace pitcut::pits {

Margins margins_for(const MineNetwork& arcs, const solver::Tuning& tuning) {
  double run = 0.25;  // cells sideways for each bench
  for (const Index3 offset : arcs.strong.stencils[0]) {
    run = std::max(run, std::hypot(offset.i, offset.j) / offset.k);
  }
  const double benches = 1 / std::min(run, 1.0);
  return {static_cast<int>(std::lround(tuning.guess.inner_margin * benches)),
          static_cast<int>(std::lround(tuning.guess.outer_margin * benches)), tuning.guess_error};
}

}  // namespace pitcut::pits
