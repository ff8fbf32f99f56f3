#include "schedule/blocks/scales.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "schedule/blocks/frontier.hpp"
#include "support/parallel.hpp"

namespace pitcut::schedule {
namespace {

/// What the draft's pit at the end of a period is worth less than the fractional one, at the
/// relaxation's prices. Over all periods this sums to the draft's gap.
double shortfall_in(std::size_t period, const Units& units, const Relaxation& relaxation,
                    const Draft& draft) {
  const Candidates& blocks = units.blocks;
  const auto priced = [&](Node block, std::size_t in) {
    if (in == blocks.periods) return 0.0;
    return blocks.best_choice(block, blocks.discount[in], relaxation.prices, in).value;
  };
  const auto fraction = [&](Node block) {
    return relaxation.mined_by[relaxation.classes.of[block]][period];
  };
  const auto whole = [&](Node block) {
    return draft.periods[units.unit_of[block]] <= period ? 1.0 : 0.0;
  };
  double shortfall = 0;
  for (Node block = 0; block < blocks.count; ++block) {
    const double missing = fraction(block) - whole(block);
    if (missing != 0) shortfall += missing * (priced(block, period) - priced(block, period + 1));
  }
  for (const WeakArc arc : blocks.weak_arcs) {
    shortfall += arc.cost * (blocks.discount[period] - blocks.discount[period + 1]) *
                 (std::max(whole(arc.from) - whole(arc.to), 0.0) -
                  std::max(fraction(arc.from) - fraction(arc.to), 0.0));
  }
  return std::max(shortfall, 0.0);
}

}  // namespace

Scales::Scales(const Candidates& blocks) : attention(blocks.periods, 1), use(typical_uses(blocks)) {
  // Without discounting, a block's period is still worth settling.
  constexpr double least_rate = 0.01;
  double mean_value = 0;
  for (Node block = 0; block < blocks.count; ++block) {
    mean_value += std::abs(blocks.best_choice(block).value) / blocks.count;
  }
  const double first = blocks.discount.front();
  const double rate = blocks.periods > 1 ? 1 - blocks.discount[1] / first : 0.1;
  for (std::size_t period = 0; period < blocks.periods; ++period) {
    const double discount = std::max(blocks.discount[period], 1e-12 * first);
    money.push_back((mean_value > 0 ? mean_value : 1) * discount * std::max(rate, least_rate));
  }
}

void Scales::focus(const Units& units, const Relaxation& relaxation, const Draft& trial) {
  // A period's money follows its shortfall for each move that it offers. Up to its first value it
  // is three times that. It rises further only for a shortfall that slower moves must explain, as
  // where the last period leaves ore behind.
  const auto focused = [](double first, double shortfall) {
    return std::max(std::clamp(3 * shortfall, first / 10, first), shortfall / 2);
  };
  // This share of the work is spread evenly over all moves.
  constexpr double even_share = 0.2;

  std::vector<double> shortfalls(money.size());
  for_each_task(shortfalls.size(), [&](std::size_t period) {
    shortfalls[period] = shortfall_in(period, units, relaxation, trial);
  });
  const Frontier frontier(units, trial.periods);
  std::vector<double> moves;
  for (std::size_t period = 0; period < money.size(); ++period) {
    moves.push_back(static_cast<double>(1 + frontier.free_to_leave(period, Way::later).size() +
                                        frontier.free_to_leave(period + 1, Way::earlier).size()));
  }
  const double mean_for_move = std::accumulate(shortfalls.begin(), shortfalls.end(), 0.0) /
                               std::accumulate(moves.begin(), moves.end(), 0.0);
  for (std::size_t period = 0; period < money.size(); ++period) {
    const double for_move = shortfalls[period] / moves[period];
    money[period] = focused(money[period], for_move);
    if (mean_for_move > 0)
      attention[period] = even_share + (1 - even_share) * for_move / mean_for_move;
  }
}

}  // namespace pitcut::schedule
