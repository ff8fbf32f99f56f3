#include "closure/guess/band_solver.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace pitcut::closure {

BandSolver::BandSolver(const Problem& problem, const Algorithm& algorithm)
    : problem_(problem), algorithm_(algorithm), negated_(problem.weights) {}

std::vector<Node> BandSolver::find_taken(const Band& band, Rank step, const Progress& progress) {
  const Part part{
      .steps = {step}, .seeds = seeds_in(band), .boundary = band.boundary(problem_.network)};
  if (part.seeds.empty() && part.boundary.empty()) return {};
  if (!forward_) forward_.emplace(problem_, algorithm_.vectorise, Direction::forward);
  forward_->solver.start(part, band);
  return finish(forward_->solver, part, progress);
}

std::vector<Node> BandSolver::find_left(const Band& band, Rank step, Direction direction,
                                        const Progress& progress) {
  if (direction == Direction::reversed) {
    if (auto left = solve_reversed(band, step, progress)) return std::move(*left);
  }
  std::vector<Node> left = band.members();
  if (!find_taken(band, step, progress).empty()) {
    std::erase_if(left, [&](Node node) { return forward_->solver.is_lifted(node); });
  }
  return left;
}

std::optional<std::vector<Node>> BandSolver::solve_reversed(const Band& band, Rank step,
                                                            const Progress& progress) {
  Part part{.steps = {step}, .seeds = band.members(), .boundary = band.boundary(problem_.network)};
  if (part.seeds.empty()) return part.seeds;
  std::reverse(part.seeds.begin(), part.seeds.end());  // as the arcs are
  for (WeightChange& change : part.boundary) change.amount = -change.amount;
  if (!reversed_) {
    const Ties opposite = problem_.ties == Ties::smallest ? Ties::largest : Ties::smallest;
    reversed_.emplace(Problem{.network = problem_.network, .weights = negated_, .ties = opposite},
                      algorithm_.vectorise, Direction::reversed);
  }
  reversed_->solver.start(part, band);
  if (!reversed_->solver.excess_fits()) return std::nullopt;
  return finish(reversed_->solver, part, progress);
}

std::vector<Node> BandSolver::seeds_in(const Band& band) const {
  std::vector<Node> seeds;
  for (const std::vector<Node>& group : problem_.seed_groups) {
    std::copy_if(group.begin(), group.end(), std::back_inserter(seeds),
                 [&](Node seed) { return band.contains(seed); });
  }
  if (problem_.seed_groups.size() > 1) std::sort(seeds.begin(), seeds.end());
  return seeds;
}

std::vector<Node> BandSolver::finish(Pseudoflow& solver, const Part& part,
                                     const Progress& progress) {
  ++solves_;
  if (algorithm_.testing.check_invariants) solver.check_invariants(part);
  std::vector<Node> lifted = solver.run(progress);
  if (algorithm_.testing.check_invariants) solver.check_invariants(part);
  return lifted;
}

}  // namespace pitcut::closure
