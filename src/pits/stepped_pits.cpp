// Finds the pits between two factors. More factors cost a warm solve almost nothing, so each round
// cuts a gap into about ten parts and not two, at round decimals.

#include <algorithm>
#include <pitcut/stepped_pits.hpp>

#include "pits/narrow_scope.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut {
namespace {

// Fifteen decimal places lie between the widest gap and the narrowest. Only pits with a guaranteed
// width, which shift as factors are added, can need more rounds than that.
constexpr int max_rounds = 24;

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

std::vector<Factor> factors_inside_jumps(std::span<const Pit> pits, const Rule& rule) {
  std::vector<Factor> factors;
  for (std::size_t pit = 1; pit < pits.size(); ++pit) {
    if (!rule.jumps(pits[pit - 1], pits[pit])) continue;
    std::int64_t spacing = 1;
    while (gap_between(pits[pit - 1], pits[pit]) > 20 * spacing) spacing *= 10;
    for (std::int64_t at = (pits[pit - 1].factor.billionths() / spacing + 1) * spacing;
         at < pits[pit].factor.billionths(); at += spacing) {
      factors.emplace_back(static_cast<double>(at) / Factor::billion);
    }
  }
  return factors;
}

/// The factors worth solving again: those needed, and the two ends of each jump.
std::vector<Factor> factors_to_carry(std::span<const Pit> pits, const Rule& rule, bool all) {
  const std::vector<bool> needed = needed_pits(pits, rule);
  std::vector<Factor> factors;
  for (std::size_t pit = 0; pit < pits.size(); ++pit) {
    if (all || needed[pit] || rule.jumps(pits[pit - 1], pits[pit]) ||
        rule.jumps(pits[pit], pits[pit + 1])) {
      factors.push_back(pits[pit].factor);
    }
  }
  return factors;
}

/// Drops the other pits. Their blocks go to the next pit that is kept.
void keep_only(PitSet& set, const std::vector<bool>& needed) {
  std::vector<PitNumber> renumbered{0};
  std::vector<Pit> kept;
  for (std::size_t pit = 0; pit < needed.size(); ++pit) {
    renumbered.push_back(static_cast<PitNumber>(kept.size() + 1));
    if (needed[pit]) kept.push_back(set.pits[pit]);
  }
  for (PitNumber& pit : set.pit_of_cell) pit = renumbered[pit];
  set.pits = std::move(kept);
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

void solve_again(NestedPits& nested, const Mine& mine, const SolveOptions& options,
                 const Context& context) {
  const RunRecord before = nested.ran;
  nested = {};
  nested = solve(mine, options, context);
  nested.ran.solves += before.solves;
  nested.ran.independent_parts += before.independent_parts;
  nested.ran.lazy_rounds += before.lazy_rounds;
  nested.ran.lazy_arcs_added += before.lazy_arcs_added;
  nested.ran.auxiliary_nodes = std::max(nested.ran.auxiliary_nodes, before.auxiliary_nodes);
}

}  // namespace

SteppedPits solve_in_steps(const Mine& mine, const SolveOptions& options, double max_step,
                           const Context& context) {
  if (!(max_step > 0)) reject("the largest step must be positive, not {}", max_step);
  std::vector<Factor> given = options.factors;
  std::sort(given.begin(), given.end());
  if (given.empty() || given.front() == given.back()) {
    reject("`max_step` finds pits between factors, so it needs two; try `factors=0,1`");
  }
  const Rule rule{given, max_step};
  const Mine settled = pits::with_scope_settled(mine, options, context);

  // The top factor sets the rounding, and never changes. So a factor gives one pit in every round.
  SolveOptions trial = options;
  trial.compare = trial.certify = false;
  NestedPits nested = solve(settled, trial, context);
  for (int round = 0; round < max_rounds; ++round) {
    const auto inside = factors_inside_jumps(nested.pits, rule);
    // A pit with a guaranteed width depends on the pits before it, so none can be dropped yet.
    auto factors = factors_to_carry(nested.pits, rule, options.min_width.has_value());
    if (inside.empty() || factors.size() + inside.size() > max_factors) break;
    factors.insert(factors.end(), inside.begin(), inside.end());
    trial.factors = std::move(factors);
    solve_again(nested, settled, trial, context);
  }
  if (options.compare || options.certify) {
    trial.compare = options.compare;
    trial.certify = options.certify;
    solve_again(nested, settled, trial, context);
  }

  const std::vector<bool> needed = needed_pits(nested.pits, rule);
  std::vector<Jump> jumps = remaining_jumps(nested.pits, needed, rule);
  keep_only(nested, needed);
  if (nested.plain) keep_only(*nested.plain, needed);
  return {std::move(nested), std::move(jumps)};
}

}  // namespace pitcut
