#include "model/rounding.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "model/values_at.hpp"
#include "model/window_arcs.hpp"
#include "support/parallel.hpp"
#include "support/reject.hpp"

namespace pitcut::model {
namespace {

/// Sums and extremes of a mine's money, at the top factor.
struct Magnitudes {
  double positive_sum = 0;
  double positive_count = 0;
  double largest_gain = 0;
  double largest_loss = 0;
  double least_value = std::numeric_limits<double>::infinity();
  double penalty_sum = 0;  // these two may overstate
  double penalty_count = 0;
  double largest_penalty = 0;

  void add_value(double value) {
    if (value < 0) {
      largest_loss = std::max(largest_loss, -value);
      least_value = std::min(least_value, -value);
    } else if (value > 0) {
      positive_sum += value;
      positive_count += 1;
      largest_gain = std::max(largest_gain, value);
      least_value = std::min(least_value, value);
    }
  }

  void add_penalties(double cost, double count) {
    penalty_sum += cost * count;
    penalty_count += count;
    largest_penalty = std::max(largest_penalty, cost);
  }

  void add(const Magnitudes& other) {
    positive_sum += other.positive_sum;
    positive_count += other.positive_count;
    penalty_sum += other.penalty_sum;
    penalty_count += other.penalty_count;
    largest_gain = std::max(largest_gain, other.largest_gain);
    largest_loss = std::max(largest_loss, other.largest_loss);
    least_value = std::min(least_value, other.least_value);
    largest_penalty = std::max(largest_penalty, other.largest_penalty);
  }
};

Magnitudes measure(const Mine& mine, double factor) {
  const BlockModel& blocks = mine.blocks;
  const BlockValues& values = blocks.values();
  const WindowArcs window(mine);
  const auto window_size = static_cast<double>(window.offsets().size());
  const bool costs_vary = window_size > 0 && !window.is_uniform();
  const auto measure_cells = [&](std::size_t begin, std::size_t end) {
    Magnitudes slice;
    with_values_at(blocks, factor, [&](const auto& value_of) {
      for (Cell cell = begin; cell < end; ++cell) slice.add_value(value_of(cell));
    });
    // A value is a difference, and has the rounding error of its larger term.
    for (const Destination& destination : values.destinations()) {
      for (Cell cell = begin; cell < end && !destination.is_dump(); ++cell) {
        if (blocks.is_air(cell)) continue;
        const double* const first = destination.revenue.data() + values.first_parcel(cell);
        const double revenue = std::accumulate(first, first + values.parcel_count(cell), 0.0);
        slice.largest_gain = std::max(slice.largest_gain, factor * revenue);
      }
    }
    for (Cell cell = begin; cell < end && costs_vary; ++cell) {
      if (!blocks.is_air(cell)) slice.add_penalties(window.cost(cell), window_size);
    }
    return slice;
  };
  Magnitudes total;
  for (const Magnitudes& slice : map_slices(blocks.grid().cell_count(), 1 << 16, measure_cells)) {
    total.add(slice);
  }
  if (window_size > 0 && !costs_vary) {
    total.add_penalties(window.uniform_cost(),
                        window_size * static_cast<double>(blocks.block_count()));
  }
  for (const WeakArc& arc : mine.weak_arcs) {
    if (is_live(arc, blocks)) total.add_penalties(arc.cost, 1);
  }
  return total;
}

}  // namespace

Rounding::Rounding(const Mine& mine, double top_factor) {
  constexpr double largest_sum = static_cast<double>(max_total_weight) / 2;
  constexpr double largest_resolved = 0x1p47;  // leaves 5 bits for a few roundings of a double
  constexpr int widest_exponent = 290;

  const Magnitudes money = measure(mine, std::max(top_factor, 1.0));
  // What taking more blocks can gain at most. Blocks that must be mined may break weak arcs at any
  // price, and then mending those is a gain too.
  const bool any_forced =
      std::find(mine.limits.begin(), mine.limits.end(), Limit::must_mine) != mine.limits.end();
  const double gain = money.positive_sum + (any_forced ? money.penalty_sum : 0);
  const double gain_terms = money.positive_count + (any_forced ? money.penalty_count : 0);
  const double largest_cost = std::max(money.largest_loss, money.largest_penalty);
  const double largest =
      std::max(money.largest_gain, gain > 0 ? std::min(largest_cost, gain) : money.largest_loss);
  if (!std::isfinite(gain + largest)) reject("the block values are too large to add up");

  const double finest = largest > 0 ? std::floor(std::log10(largest_resolved / largest)) : 0;
  for (decimals_ = static_cast<int>(std::min<double>(finest, widest_exponent));; --decimals_) {
    if (decimals_ < -widest_exponent) reject("the block values are too large to add up");
    scale_ = std::pow(10.0, decimals_);
    // Each term may round up by half a unit. A power of two rarely moves when values change.
    const double gain_units = gain * scale_ * (1 + 1e-6) + gain_terms;
    cap_ = std::exp2(std::ceil(std::log2(gain_units + 1)));
    const double penalty_units =
        std::min(money.penalty_sum * scale_ + money.penalty_count, cap_ * money.penalty_count);
    if (gain_units + penalty_units <= largest_sum) break;
  }
  least_value_ = money.least_value;
  is_coarse_ = money.largest_gain > 0 && money.largest_gain * scale_ < 1e6;
}

}  // namespace pitcut::model
