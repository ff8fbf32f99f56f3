#include "model/wall_outline.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "model/cone.hpp"

namespace pitcut::model {

WallOutline::WallOutline(const Grid& grid) : grid_(grid) {
  for (int n = 0; n < directions; ++n) {
    cosine_[n] = std::cos(2 * std::numbers::pi * n / directions);
    sine_[n] = std::sin(2 * std::numbers::pi * n / directions);
  }
}

WallOutline::Lengths WallOutline::support(int benches, double flattest,
                                          const std::function<bool(Index3)>& is_arc) const {
  // A narrow grid cuts the cone off, but that says nothing of its angle.
  constexpr int least_span = 200;
  const Index3 limit{std::max(grid_.counts().i, least_span), std::max(grid_.counts().j, least_span),
                     benches};
  const Index3 reach = cone_reach(grid_, flattest, benches, limit);
  const Vec3 size = grid_.block_size();
  Lengths support{};
  for (int j = -reach.j; j <= reach.j; ++j) {
    for (const int inward : {1, -1}) {
      int i = -inward * reach.i;
      while (std::abs(i) <= reach.i && !is_arc({i, j, benches})) i += inward;
      if (std::abs(i) > reach.i) break;
      for (int n = 0; n < directions; ++n) {
        support[n] = std::max(support[n], i * size.x * sine_[n] + j * size.y * cosine_[n]);
      }
    }
  }
  return support;
}

WallOutline::Lengths WallOutline::radii(const Lengths& support) const {
  Lengths radii = support;
  for (int n = 0; n < directions; ++n) {
    for (int turn = 1; turn < directions / 4; ++turn) {
      radii[n] = std::min({radii[n], support[(n + turn) % directions] / cosine_[turn],
                           support[(n + directions - turn) % directions] / cosine_[turn]});
    }
  }
  return radii;
}

void WallOutline::extend(Lengths& farthest, const Lengths& from, const Lengths& step) {
  for (int n = 0; n < directions; ++n) farthest[n] = std::max(farthest[n], from[n] + step[n]);
}

}  // namespace pitcut::model
