#include <algorithm>
#include <pitcut/nested_pits.hpp>

#include "model/checks.hpp"
#include "model/rounding_loss.hpp"
#include "pits/narrow_scope.hpp"
#include "pits/optimal_pits.hpp"
#include "pits/pit_figures.hpp"
#include "pits/width/wide_pits.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut {
namespace {

void require_factor_count(std::size_t count) {
  if (count == 0 || count > max_factors) {
    reject("there must be from 1 to {} revenue factors, not {}", max_factors, count);
  }
}

std::optional<pits::Squares> squares_for(const Mine& mine, const SolveOptions& options) {
  if (!options.min_width) return std::nullopt;
  if (!std::holds_alternative<SlopeCones>(mine.slopes)) {
    reject("a minimum width needs slopes; give `slope` in place of `precedence`");
  }
  return pits::Squares(mine.blocks.grid(), *options.min_width);
}

NestedPits solve_sorted(const Mine& mine, const SolveOptions& options, const Context& context) {
  const std::optional<pits::Squares> squares = squares_for(mine, options);
  const model::Rounding rounding(mine, options.factors.back().value());
  model::check_rounding_loss(mine, rounding, options.factors.back().value(), context);
  const auto with_figures = [&](std::vector<PitNumber> pit_of_cell) {
    std::vector<Pit> pits = pits::pit_figures(mine, rounding, pit_of_cell, options.factors);
    return PitSet{std::move(pit_of_cell), std::move(pits)};
  };

  NestedPits result;
  PitSet& found = result;
  const pits::MineNetwork arcs(mine, rounding);
  found = with_figures(pits::optimal_pits(mine, arcs, rounding, options, context, result.ran));
  if (squares) {
    const PitSet optimal = std::move(found);
    found = with_figures(pits::wide_pits(mine, arcs, rounding, *squares, optimal.pit_of_cell,
                                         options, context, result.ran));
    for (std::size_t n = 0; n < found.pits.size(); ++n)
      found.pits[n].bound = optimal.pits[n].objective;
    if (options.certify) pits::check_wide_pits(mine, found.pit_of_cell, options, context);
  }
  if (options.compare) {
    const Mine plain{.blocks = mine.blocks, .slopes = mine.slopes, .limits = mine.limits};
    RunRecord record;
    result.plain = with_figures(pits::optimal_pits(plain, pits::MineNetwork(plain, rounding),
                                                   rounding, options, context, record));
    result.ran.solves += record.solves;
  }
  if (options.certify) {
    const Pit& last = found.pits.back();
    model::require_small_rounding_error(mine, rounding, options.factors,
                                        last.bound.value_or(last.objective));
  }
  result.certified = options.certify;
  result.weak_arcs = model::count_weak_arcs(mine, arcs.window);
  if (mine.window && mine.window->penalty > 0 && result.weak_arcs == 0) {
    log_warning(context,
                "`radius` and `penalty` have no effect: they give no weak arc beyond what the "
                "slopes require");
  }
  result.decimals = rounding.decimals();
  return result;
}

}  // namespace

NestedPits solve(const Mine& mine, const SolveOptions& options, const Context& context) {
  SolveOptions sorted = options;
  std::vector<Factor>& factors = sorted.factors;
  std::sort(factors.begin(), factors.end());
  factors.erase(std::unique(factors.begin(), factors.end()), factors.end());
  require_factor_count(factors.size());
  return in_arena(context, [&] {
    return solve_sorted(pits::with_scope_settled(mine, sorted, context), sorted, context);
  });
}

std::vector<Pit> evaluate_pits(const Mine& mine, std::span<const PitNumber> pit_of_cell,
                               std::span<const Factor> factors, const Context& context) {
  model::require_consistent(mine);
  model::require_length(pit_of_cell.size(), mine.blocks.grid().cell_count(), "pit numbers");
  require_factor_count(factors.size());
  if (std::adjacent_find(factors.begin(), factors.end(), std::greater_equal()) != factors.end()) {
    reject("the revenue factors must rise strictly");
  }
  const PitNumber last = *std::max_element(pit_of_cell.begin(), pit_of_cell.end());
  if (last > factors.size()) reject("there is a pit {}, but only {} factors", last, factors.size());
  return in_arena(context, [&] {
    SolveOptions scope = pits::options_of_scope(mine);
    scope.factors.assign(factors.begin(), factors.end());
    const Mine settled = pits::with_scope_settled(mine, scope, context);
    const model::Rounding rounding(settled, factors.back().value());
    model::check_rounding_loss(settled, rounding, factors.back().value(), context);
    return pits::pit_figures(settled, rounding, pit_of_cell, factors);
  });
}

}  // namespace pitcut
