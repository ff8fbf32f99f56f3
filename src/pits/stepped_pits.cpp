// Adds factors wherever a pit jumps: grows by more than the largest step allowed. More factors cost
// a warm solve almost nothing, so each such gap is cut into about ten, at round decimals.

#include <algorithm>
#include <optional>
#include <pitcut/stepped_pits.hpp>
#include <utility>

#include "pits/pit_figures.hpp"
#include "pits/refined_pits.hpp"
#include "pits/width/widening.hpp"
#include "pits/within_edges.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut {
namespace {

struct Rule {
  std::span<const Factor> given;  // sorted
  double max_step;

  [[nodiscard]] bool is_given(const Pit& pit) const {
    return std::binary_search(given.begin(), given.end(), pit.factor);
  }
  [[nodiscard]] bool jumps(const Pit& from, const Pit& to) const {
    return size_of(to) - size_of(from) > max_step;
  }
};

std::int64_t gap_between(const Pit& from, const Pit& to) {
  return to.factor.billionths() - from.factor.billionths();
}

/// Which pits to keep: the given ones, and the last before each step would grow too large.
std::vector<bool> needed_pits(std::span<const Pit> pits, const Rule& rule) {
  std::vector<bool> needed(pits.size());
  std::size_t last = 0;
  for (std::size_t pit = 0; pit < pits.size(); ++pit) {
    // The first and last factors are given, so an added one has both neighbours.
    needed[pit] = rule.is_given(pits[pit]) ||
                  (pits[pit].blocks > pits[last].blocks && rule.jumps(pits[last], pits[pit + 1]));
    if (needed[pit]) last = pit;
  }
  return needed;
}

void append_factors_between(const Pit& from, const Pit& to, std::vector<Factor>& factors) {
  std::int64_t spacing = 1;
  while (gap_between(from, to) > 20 * spacing) spacing *= 10;
  for (std::int64_t at = (from.factor.billionths() / spacing + 1) * spacing;
       at < to.factor.billionths(); at += spacing) {
    factors.push_back(Factor::from_billionths(at));
  }
}

/// The factors that the next round needs: those of the needed pits, and the two ends of each jump.
std::vector<Factor> factors_to_carry(std::span<const Pit> pits, const Rule& rule) {
  const std::vector<bool> needed = needed_pits(pits, rule);
  std::vector<Factor> factors;
  for (std::size_t pit = 0; pit < pits.size(); ++pit) {
    if (needed[pit] || rule.jumps(pits[pit - 1], pits[pit]) ||
        rule.jumps(pits[pit], pits[pit + 1])) {
      factors.push_back(pits[pit].factor);
    }
  }
  return factors;
}

/// Cuts every jump between the optimal pits, round after round. Only the factors and sizes of the
/// pits returned are meaningful.
std::vector<Pit> search_optimal_pits(const pits::PitSolve& solve, pits::RefinedPits& refined,
                                     const Rule& rule) {
  const Mine blocks_alone{solve.mine.blocks};
  for (std::vector<Factor> factors = solve.options.factors;;) {
    std::vector<Pit> pits =
        pits::pit_figures(blocks_alone, solve.rounding, refined.pit_of_cell(factors), factors);
    std::vector<Factor> inside;
    for (std::size_t pit = 1; pit < pits.size(); ++pit) {
      if (rule.jumps(pits[pit - 1], pits[pit])) {
        append_factors_between(pits[pit - 1], pits[pit], inside);
      }
    }
    factors = factors_to_carry(pits, rule);
    if (inside.empty() || factors.size() + inside.size() > max_factors) return pits;
    refined.add(inside);
    factors.insert(factors.end(), inside.begin(), inside.end());
    std::sort(factors.begin(), factors.end());
  }
}

/// The size of a pit with more blocks.
Pit grown(Pit pit, Factor factor, const BlockModel& blocks, std::span<const Cell> added) {
  pit.factor = factor;
  pit.blocks += added.size();
  if (blocks.tonnes().empty()) return pit;
  long double tonnes = pit.tonnes.value_or(0);
  for (const Cell cell : added) tonnes += blocks.tonnes()[cell];
  pit.tonnes = static_cast<double>(tonnes);
  return pit;
}

/// A wide pit depends on those before it, so this search goes upward once. It takes back each pit
/// that jumps, and first tries factors inside that gap. It returns only factors and sizes.
std::vector<Pit> search_wide_pits(const pits::PitSolve& solve, pits::RefinedPits& refined,
                                  pits::Widening& widening, const Rule& rule) {
  const BlockModel& blocks = solve.mine.blocks;
  const std::vector<Factor>& given = solve.options.factors;
  std::vector<Cell> first_ring;
  const std::vector<PitNumber> optimal = refined.pit_of_cell(given);
  for (Cell cell = 0; cell < optimal.size(); ++cell) {
    if (optimal[cell] == 1) first_ring.push_back(cell);
  }
  std::vector<Pit> pits{grown({}, given[0], blocks, widening.add_pit(given[0], first_ring))};

  struct Trial {
    Factor factor;
    int depth;  // how many gaps were cut to get it
  };
  std::vector<Trial> trials;  // the next one last
  for (std::size_t n = given.size() - 1; n > 0; --n) trials.push_back({given[n], 0});
  while (!trials.empty()) {
    const Pit last = pits.back();
    const Factor factor = trials.back().factor;
    const Pit pit = grown(last, factor, blocks,
                          widening.add_pit(factor, refined.blocks_between(last.factor, factor)));
    std::vector<Factor> inside;
    if (rule.jumps(last, pit)) append_factors_between(last, pit, inside);
    if (!inside.empty() && pits.size() + trials.size() + inside.size() <= max_factors) {
      widening.drop_last_pit();
      refined.add(inside);
      const int depth = trials.back().depth + 1;
      for (; !inside.empty(); inside.pop_back()) trials.push_back({inside.back(), depth});
      continue;
    }
    pits.push_back(pit);
    trials.pop_back();
    // The jump has been located, so the finer factors after it need not be tried.
    while (rule.jumps(last, pit) && !trials.empty() && trials.back().depth > 1) trials.pop_back();
    report_progress(
        solve.context, "widening",
        (factor.value() - given[0].value()) / (given.back().value() - given[0].value()));
  }
  return pits;
}

/// The blocks of each pit that is not needed go to the next one that is.
std::vector<PitNumber> with_needed_only(std::vector<PitNumber> pit_of_cell,
                                        const std::vector<bool>& needed) {
  std::vector<PitNumber> renumbered{0, 1};
  for (const bool is_kept : needed) renumbered.push_back(renumbered.back() + (is_kept ? 1 : 0));
  for (PitNumber& pit : pit_of_cell) pit = renumbered[pit];
  return pit_of_cell;
}

std::vector<Jump> remaining_jumps(std::span<const Pit> pits, const std::vector<bool>& needed,
                                  const Rule& rule) {
  std::vector<Jump> jumps;
  PitNumber number = 1;
  for (std::size_t pit = 1; pit < pits.size(); ++pit) {
    if (!needed[pit]) continue;
    ++number;
    if (!rule.jumps(pits[pit - 1], pits[pit])) continue;
    jumps.push_back({number, size_of(pits[pit]) - size_of(pits[pit - 1]),
                     gap_between(pits[pit - 1], pits[pit]) == 1});
  }
  return jumps;
}

SteppedPits solve_stepwise(pits::PitSolve& solve, double max_step) {
  const std::vector<Factor>& given = solve.options.factors;
  const Rule rule{given, max_step};
  pits::RefinedPits refined(solve, given);
  std::optional<pits::Widening> widening;
  if (solve.squares) widening.emplace(solve);
  const std::vector<Pit> tried = widening ? search_wide_pits(solve, refined, *widening, rule)
                                          : search_optimal_pits(solve, refined, rule);

  const std::vector<bool> needed = needed_pits(tried, rule);
  std::vector<Factor> factors;
  for (std::size_t pit = 0; pit < tried.size(); ++pit) {
    if (needed[pit]) factors.push_back(tried[pit].factor);
  }
  std::optional<std::vector<PitNumber>> wide_pits;
  if (widening) wide_pits = with_needed_only(widening->pit_of_cell(), needed);
  widening.reset();
  return {refined.result_at(std::move(factors), std::move(wide_pits)),
          remaining_jumps(tried, needed, rule)};
}

}  // namespace

SteppedPits solve_in_steps(const Mine& mine, const SolveOptions& options, double max_step,
                           const Context& context) {
  if (!(max_step > 0)) reject("the largest step must be positive, not {}", max_step);
  if (options.every_pit) {
    reject("`max_step` has no factor to add where every pit is found; try `factors=0,1` with it");
  }
  if (pits::sorted_factors(options.factors).size() < 2) {
    reject("`max_step` finds pits between factors, so it needs two; try `factors=0,1`");
  }
  const auto solve_open = [&](const Mine& open, const Context& inner) {
    return in_arena(inner, [&] {
      pits::PitSolve solve(open, options, inner);
      return solve_stepwise(solve, max_step);
    });
  };
  return pits::solve_within_edges(mine, options, context, solve_open);
}

}  // namespace pitcut
