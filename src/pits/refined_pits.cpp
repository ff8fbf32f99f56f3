#include "pits/refined_pits.hpp"

#include <algorithm>
#include <utility>

#include "closure/parametric/methods.hpp"
#include "pits/optimal_pits.hpp"

namespace pitcut::pits {
namespace {

std::vector<closure::Parameter> parameters_of(std::span<const Factor> factors) {
  std::vector<closure::Parameter> parameters;
  for (const Factor factor : factors) parameters.push_back(factor.billionths());
  return parameters;
}

closure::Ranks ranks_by_default_algorithm(PitSolve& solve, const std::vector<Factor>& factors) {
  SolveOptions options = solve.options;
  options.factors = factors;
  if (!closure::is_default(options.algorithm))
    options.algorithm = {.vectorise = options.algorithm.vectorise};
  return optimal_ranks(solve.mine, solve.arcs, solve.rounding, options, solve.context, solve.ran);
}

}  // namespace

RefinedPits::RefinedPits(PitSolve& solve, const std::vector<Factor>& factors)
    : solve_(solve),
      refinement_(solve.arcs.network, *this, solve.options.ties, solve.options.algorithm.vectorise,
                  ranks_by_default_algorithm(solve, factors), parameters_of(factors),
                  solve.context) {}

void RefinedPits::add(std::span<const Factor> factors) {
  refinement_.split_at(parameters_of(factors), solve_.ran);
}

// Air weighs nothing and has no weak arc, so it joins only along with a block.
std::vector<Factor> RefinedPits::add_every_change() {
  refinement_.split_fully(solve_.ran);
  std::vector<Factor> factors;
  for (const closure::Ring& ring : refinement_.rings()) {
    factors.push_back(Factor::from_billionths(ring.by));
  }
  return factors;
}

std::vector<PitNumber> RefinedPits::pit_of_cell(std::span<const Factor> factors) const {
  return pit_numbers(solve_.mine.blocks, solve_.arcs.cell_nodes,
                     refinement_.ranks_at(parameters_of(factors)));
}

std::vector<Cell> RefinedPits::blocks_between(Factor from, Factor to) const {
  std::vector<Cell> blocks;
  for (const closure::Ring& ring : refinement_.rings()) {
    if (ring.by <= from.billionths() || ring.by > to.billionths()) continue;
    for (const closure::Ring::Member& member : ring.members) {
      const Cell cell = solve_.arcs.cell_nodes.place(member.node).cell;
      if (!solve_.mine.blocks.is_air(cell)) blocks.push_back(cell);
    }
  }
  std::sort(blocks.begin(), blocks.end());
  return blocks;
}

NestedPits RefinedPits::result_at(std::vector<Factor> factors,
                                  std::optional<std::vector<PitNumber>> wide_pits) const {
  PitSolve::Known known{.optimal_ranks = {}, .wide_pits = std::move(wide_pits)};
  if (closure::is_default(solve_.options.algorithm)) {
    known.optimal_ranks = refinement_.ranks_at(parameters_of(factors));
  }
  return solve_.result_at(std::move(factors), std::move(known));
}

Weight RefinedPits::at(Node node, closure::Parameter billionths) const {
  const double factor = static_cast<double>(billionths) / Factor::billion;
  const Cell cell = solve_.arcs.cell_nodes.place(node).cell;
  return solve_.rounding.units(solve_.mine.blocks.value(cell, factor));
}

}  // namespace pitcut::pits
