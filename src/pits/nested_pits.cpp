#include <algorithm>
#include <pitcut/nested_pits.hpp>

#include "model/checks.hpp"
#include "model/rounding_loss.hpp"
#include "pits/narrow_scope.hpp"
#include "pits/pit_figures.hpp"
#include "pits/pit_solve.hpp"
#include "pits/refined_pits.hpp"
#include "pits/within_edges.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut {
namespace {

std::vector<Factor> with_more(std::vector<Factor> factors, const std::vector<Factor>& more) {
  factors.insert(factors.end(), more.begin(), more.end());
  return pits::sorted_factors(std::move(factors));
}

NestedPits solve_for_every_pit(pits::PitSolve& solve) {
  const std::vector<Factor>& given = solve.options.factors;
  const std::int64_t first = given.front().billionths();
  const std::int64_t span = given.back().billionths() - first;
  if (span == 0) reject("every pit is found between two factors; try `factors=0:1:all`");
  // One ascent through evenly spaced factors is the cheapest way to the first rings.
  const auto first_rings = static_cast<std::int64_t>(solve.run.tuning.max_steps_per_ascent);
  std::vector<Factor> even;
  for (int n = 1; n < first_rings && std::ssize(given) < first_rings; ++n) {
    even.push_back(Factor::from_billionths(first + span * n / first_rings));
  }
  pits::RefinedPits refined(solve, with_more(given, even));
  std::vector<Factor> factors = with_more(given, refined.add_every_change());
  if (factors.size() > max_factors) {
    reject(
        "there are {} pits from factor {} to {}, and only {} can be numbered; narrow the range, or "
        "give it a step",
        factors.size(), given.front().text(), given.back().text(), max_factors);
  }
  return refined.result_at(std::move(factors));
}

}  // namespace

NestedPits pits::solve_with(const solver::Tuning& tuning, const Mine& mine,
                            const SolveOptions& options, const Context& context) {
  return in_arena(context, [&] {
    PitSolve solve(mine, options, context, tuning);
    if (options.every_pit) return solve_for_every_pit(solve);
    return solve.result_at(solve.options.factors, {});
  });
}

NestedPits solve(const Mine& mine, const SolveOptions& options, const Context& context) {
  const auto solve_open = [&](const Mine& open, const Context& inner) {
    return SteppedPits{pits::solve_with({}, open, options, inner)};
  };
  return pits::solve_within_edges(mine, options, context, solve_open).nested;
}

std::vector<Pit> pits::evaluate_pits(const Mine& mine, std::span<const PitNumber> pit_of_cell,
                                     std::span<const Factor> factors, const Context& context) {
  model::require_consistent(mine);
  model::require_length(pit_of_cell.size(), mine.blocks.grid().cell_count(), "pit numbers");
  pits::require_factor_count(factors.size());
  if (std::adjacent_find(factors.begin(), factors.end(), std::greater_equal()) != factors.end()) {
    reject("the revenue factors must rise strictly");
  }
  const PitNumber last = *std::max_element(pit_of_cell.begin(), pit_of_cell.end());
  if (last > factors.size()) reject("there is a pit {}, but only {} factors", last, factors.size());
  return in_arena(context, [&] {
    SolveOptions scope = pits::options_of_scope(mine);
    scope.factors.assign(factors.begin(), factors.end());
    const Mine settled = pits::with_scope_settled(mine, scope, context);
    const model::Rounding rounding =
        model::checked_rounding(settled, factors.back().value(), context);
    return pits::pit_figures(settled, rounding, pit_of_cell, factors);
  });
}

}  // namespace pitcut
