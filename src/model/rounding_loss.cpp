#include "model/rounding_loss.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/window_arcs.hpp"
#include "support/parallel.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::model {
namespace {

// In units: what keeps under three digits, and under six.
constexpr double nearly_erased = 1e3;
constexpr double few_digits = 1e6;

/// What rounding does to the values that are not 0.
struct ValueLoss {
  double values = 0;
  double inexact_with_few_digits = 0;
  double nearly_erased_values = 0;
  double nearly_erased_sum = 0;
  double nearly_erased_error = 0;
  Cell largest = 0;

  /// A stray value near 0 is no sign of a coarse scale; one value in a hundred is.
  [[nodiscard]] bool erases() const {
    return nearly_erased_values * 100 >= values &&
           nearly_erased_error * nearly_erased > nearly_erased_sum;
  }
};

ValueLoss measure_loss(const BlockModel& blocks, const Rounding& rounding, double factor) {
  ValueLoss loss;
  const double unit = rounding.money(1);
  double largest = 0;
  for (Cell cell = 0; cell < blocks.grid().cell_count(); ++cell) {
    const double value = blocks.value(cell, factor);
    const double size = std::abs(value);
    if (size == 0) continue;
    ++loss.values;
    if (size > largest && !rounding.caps(value)) {
      largest = size;
      loss.largest = cell;
    }
    if (size >= few_digits * unit) continue;
    const double error = std::abs(value - rounding.money(rounding.uncapped_units(value)));
    loss.inexact_with_few_digits += error > size * 1e-9 ? 1 : 0;
    if (size >= nearly_erased * unit) continue;
    ++loss.nearly_erased_values;
    loss.nearly_erased_sum += size;
    loss.nearly_erased_error += error;
  }
  return loss;
}

template <class Term>
double sum_over_cells(const BlockModel& blocks, const Term& term) {
  const auto sums =
      map_slices(blocks.grid().cell_count(), 1 << 16, [&](std::size_t begin, std::size_t end) {
        double sum = 0;
        for (Cell cell = begin; cell < end; ++cell) sum += blocks.is_air(cell) ? 0 : term(cell);
        return sum;
      });
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

/// It may overstate, at the model's edges.
double error_of_costs(const Mine& mine, const Rounding& rounding) {
  const WindowArcs window(mine);
  const auto arcs_each = static_cast<double>(window.offsets().size());
  double error = 0;
  if (arcs_each > 0) {
    error = arcs_each * sum_over_cells(mine.blocks, [&](Cell cell) {
              return rounding.error(window.cost(cell));
            });
  }
  for (const WeakArc& arc : mine.weak_arcs) {
    if (is_live(arc, mine.blocks)) error += rounding.error(arc.cost);
  }
  return error;
}

void check_rounding_loss(const Mine& mine, const Rounding& rounding, double top_factor,
                         const Context& context) {
  const double unit = rounding.money(1);
  const double factor = std::max(top_factor, 1.0);
  if (rounding.least_value() < few_digits * unit) {
    const ValueLoss loss = measure_loss(mine.blocks, rounding, factor);
    const Vec3 at = mine.blocks.grid().centroid(loss.largest);
    const std::string cause = fmt::format(
        "beside the value of {:g} at ({:.10g}, {:.10g}, {:.10g}), money is rounded to multiples of "
        "{:g}",
        mine.blocks.value(loss.largest, factor), at.x, at.y, at.z, unit);
    // Below this, what is erased is more likely a stand-in for 0, as air often has.
    constexpr int cents = 2;
    if (loss.erases() && rounding.decimals() <= cents) {
      reject(
          "{}, which would erase {} other values. If it marks a missing number, remove it; if "
          "its block must be mined or left, say so with a pit limit",
          cause, loss.nearly_erased_values);
    }
    if (loss.erases()) {
      return log_warning(context, compose("{}, so {} values keep under three digits", cause,
                                          loss.nearly_erased_values));
    }
    if (loss.inexact_with_few_digits * 2 >= loss.values) {
      return log_warning(context, compose("{}, so most values keep under six digits", cause));
    }
  }
  if (!rounding.is_coarse()) return;
  log_warning(context, compose("the values and penalties are so large in sum that money is "
                               "rounded to multiples of {:g}",
                               unit));
}

}  // namespace

Rounding checked_rounding(const Mine& mine, double top_factor, const Context& context) {
  const Rounding rounding(mine, top_factor);
  check_rounding_loss(mine, rounding, top_factor, context);
  return rounding;
}

void require_small_rounding_error(const Mine& mine, const Rounding& rounding,
                                  std::span<const Factor> factors, double best_objective) {
  const double allowed = std::max(1e-6 * std::abs(best_objective), 1.0);
  const double of_costs = error_of_costs(mine, rounding);
  const double of_values_at_most =
      rounding.money(1) / 2 * static_cast<double>(mine.blocks.block_count());
  if (of_costs + of_values_at_most <= allowed) return;

  for (const Factor factor : factors) {
    const double error = of_costs + sum_over_cells(mine.blocks, [&](Cell cell) {
                           return rounding.error(mine.blocks.value(cell, factor.value()));
                         });
    if (error <= allowed) continue;
    throw Error(fmt::format(
        "the pits cannot be certified: rounding money to multiples of {:g} may have moved the "
        "objective at factor {} by {:.3g}, which is over a millionth of the best objective, {:g}",
        rounding.money(1), factor.text(), error, best_objective));
  }
}

}  // namespace pitcut::model
