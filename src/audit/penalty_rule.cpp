#include "audit/penalty_rule.hpp"

#include <cmath>
#include <cstdlib>
#include <utility>

namespace pitcut::audit {
namespace {

std::vector<int> window_half_widths(const Grid& grid, const WeakWindow& window) {
  const auto holds = [&](int i, int j) {
    const double x = i * grid.block_size().x;
    const double y = j * grid.block_size().y;
    const double distance = window.shape == WindowShape::circle ? std::hypot(x, y) : std::max(x, y);
    return i < grid.counts().i && j < grid.counts().j && distance <= window.radius * (1 + 1e-9);
  };
  std::vector<int> half_widths;
  for (int j = 0; holds(0, j); ++j) {
    int& half = half_widths.emplace_back(0);
    while (holds(half + 1, j)) ++half;
  }
  return half_widths;
}

bool precedes(const PenaltyRule::Arc& a, const PenaltyRule::Arc& b) {
  return std::pair(a.from, a.to) < std::pair(b.from, b.to);
}

}  // namespace

PenaltyRule::PenaltyRule(const Mine& mine, const model::Rounding& rounding)
    : mine_(mine), rounding_(rounding) {
  if (mine.window && mine.window->penalty > 0) {
    half_widths_ = window_half_widths(mine.blocks.grid(), *mine.window);
  }
  for (const WeakArc& arc : mine.weak_arcs) {
    if (mine.blocks.is_air(arc.from) || mine.blocks.is_air(arc.to)) continue;
    listed_.push_back({arc.from, arc.to, rounding.units(arc.cost)});
  }
  std::sort(listed_.begin(), listed_.end(), precedes);
}

Weight PenaltyRule::window_cost(Cell tail) const {
  const BlockModel& blocks = mine_.blocks;
  const WeakWindow& window = *mine_.window;
  const double multiplier = window.multiplier.empty() ? 1 : window.multiplier[tail];
  if (blocks.is_air(tail) || multiplier == 0) return 0;
  double cost = window.penalty;
  if (window.basis == PenaltyBasis::mean) {
    cost *= blocks.total_tonnes() / static_cast<double>(blocks.block_count());
  }
  cost *= multiplier;
  if (window.basis == PenaltyBasis::block) cost *= blocks.tonnes()[tail];
  return rounding_.units(cost);
}

Weight PenaltyRule::cost(Cell from, Cell to) const {
  Weight cost = 0;
  const auto [first, last] =
      std::equal_range(listed_.begin(), listed_.end(), Arc{from, to, 0}, precedes);
  for (auto arc = first; arc != last; ++arc) cost += arc->cost;

  const Grid& grid = mine_.blocks.grid();
  const Index3 offset = grid.index(to) - grid.index(from);
  const bool is_in_window = offset.k == 1 && std::abs(offset.j) < std::ssize(half_widths_) &&
                            std::abs(offset.i) <= half_widths_[std::abs(offset.j)];
  return is_in_window && !mine_.blocks.is_air(to) ? cost + window_cost(from) : cost;
}

}  // namespace pitcut::audit
