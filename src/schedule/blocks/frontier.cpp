#include "schedule/blocks/frontier.hpp"

#include <algorithm>
#include <utility>

namespace pitcut::schedule {

Frontier::Frontier(const Units& units, std::vector<Period> periods)
    : units_(units),
      periods_(std::move(periods)),
      earlier_{std::vector<Side::Entry>(units.count),
               std::vector<std::vector<Node>>(units.blocks.periods + 1)},
      later_(earlier_) {
  for (Node unit = 0; unit < units.count; ++unit) {
    for (const Node required : units.required.of(unit)) {
      if (periods_[required] != periods_[unit]) continue;
      ++earlier_.units[unit].blockers;
      ++later_.units[required].blockers;
    }
  }
  for (Node unit = 0; unit < units.count; ++unit) {
    if (is_free(unit, Way::earlier)) earlier_.list(unit, periods_[unit]);
    if (is_free(unit, Way::later)) later_.list(unit, periods_[unit]);
  }
}

Period Frontier::farthest(Node unit, Way way) const {
  if (way == Way::earlier) {
    Period first = 0;
    for (const Node other : units_.required.of(unit)) first = std::max(first, periods_[other]);
    return first;
  }
  auto last = static_cast<Period>(units_.blocks.periods);
  for (const Node other : units_.requiring.of(unit)) last = std::min(last, periods_[other]);
  return last;
}

void Frontier::move(Node unit, Period to) {
  move_on_side(unit, to, units_.required.of(unit), earlier_, later_);
  move_on_side(unit, to, units_.requiring.of(unit), later_, earlier_);
  periods_[unit] = to;
}

// The neighbours block the unit on its own side, and it blocks them on the other.
void Frontier::move_on_side(Node unit, Period to, std::span<const Node> neighbours, Side& own,
                            Side& theirs) {
  const Period from = periods_[unit];
  if (own.units[unit].blockers == 0) own.unlist(unit, from);
  std::uint32_t blockers = 0;
  for (const Node other : neighbours) {
    const Period period = periods_[other];
    if (period == from) {
      if (--theirs.units[other].blockers == 0) theirs.list(other, period);
    } else if (period == to) {
      ++blockers;
      if (theirs.units[other].blockers++ == 0) theirs.unlist(other, period);
    }
  }
  own.units[unit].blockers = blockers;
  if (blockers == 0) own.list(unit, to);
}

}  // namespace pitcut::schedule
