#include <oneapi/tbb/enumerable_thread_specific.h>

#include <algorithm>
#include <array>
#include <atomic>

#include "closure/band.hpp"
#include "closure/engines/pseudoflow/pseudoflow.hpp"
#include "closure/guess/guess.hpp"
#include "support/parallel.hpp"

namespace pitcut::closure {
namespace {

/// The nodes that a closure leaves out are a closure of the reversed arcs, under these weights.
class NegatedWeights final : public Weights {
 public:
  explicit NegatedWeights(const Weights& weights) : weights_(weights) {}
  [[nodiscard]] Weight at(Node node, Rank step) const override { return -weights_.at(node, step); }

 private:
  const Weights& weights_;
};

/// A solver with slots of its own, since the bands of different steps overlap.
class BandSolver {
 public:
  BandSolver(const Problem& problem, const Algorithm& algorithm, Direction direction)
      : is_reversed_(direction == Direction::reversed),
        checks_invariants_(algorithm.testing.check_invariants),
        slots_(problem.network.node_count()),
        solver_(problem, slots_, algorithm.vectorise, direction) {}

  /// The optimal closure of a band. In reverse, all its seeds if their excess cannot be added up.
  std::vector<Node> solve(const Part& part, const Band& band, const Progress& progress) {
    solver_.start(part, band);
    if (is_reversed_ && !solver_.excess_fits()) return part.seeds;
    if (checks_invariants_) solver_.check_invariants(part);
    std::vector<Node> closure = solver_.run(progress);
    if (checks_invariants_) solver_.check_invariants(part);
    return closure;
  }

 private:
  bool is_reversed_;
  bool checks_invariants_;
  SlotMap slots_;
  Pseudoflow solver_;
};

class Prover {
 public:
  Prover(const Problem& problem, Guess& guess, const Algorithm& algorithm)
      : problem_(problem),
        algorithm_(algorithm),
        steps_(guess.steps),
        inner_(guess.inner),
        outer_(guess.outer) {}

  // Nearly all of an inner guess is worth taking, and going forward would have to lift each of its
  // nodes over a gap. In reverse the deficits move, and only the few left unpaid are lifted.
  void prove_inside(const Progress& progress) {
    close(inner_);
    const NegatedWeights negated(problem_.weights);
    const Ties opposite = problem_.ties == Ties::smallest ? Ties::largest : Ties::smallest;
    BandSolver solver({.network = problem_.network, .weights = negated, .ties = opposite},
                      algorithm_, Direction::reversed);
    for (Stage own = stage::first; own <= last_stage(); ++own) {
      const Band band{{inner_, static_cast<Stage>(own - 1)}, {inner_, own}};
      Part part = part_of(band, own, band.members());
      std::reverse(part.seeds.begin(), part.seeds.end());  // as the arcs are
      for (WeightChange& change : part.boundary) change.amount = -change.amount;
      for (const Node unpaid : solve(solver, part, band, progress)) inner_[unpaid] = own + 1;
    }
  }

  void prove_outside(const Progress& progress) {
    close(outer_);
    BandSolver solver(problem_, algorithm_, Direction::forward);
    for (Stage own = last_stage(); own >= stage::first; --own) {
      const Band band{{outer_, own}, {outer_, static_cast<Stage>(own + 1)}};
      const Part part = part_of(band, own, seeds_in(band));
      for (const Node node : solve(solver, part, band, progress)) outer_[node] = own;
    }
  }

  /// Requires both proofs. The answer is left in the inner stages.
  void solve_bands(const Progress& progress) {
    tbb::enumerable_thread_specific<BandSolver> solvers(std::cref(problem_), std::cref(algorithm_),
                                                        Direction::forward);
    std::vector<std::vector<Node>> taken(steps_.size());
    for_each_task(steps_.size(), [&](std::size_t n) {
      const auto own = static_cast<Stage>(stage::first + n);
      const Band band{{inner_, own}, {outer_, own}};
      taken[n] = solve(solvers.local(), part_of(band, own, seeds_in(band)), band, progress);
    });
    for (Stage own = last_stage(); own >= stage::first; --own) {
      for (const Node node : taken[own - stage::first]) inner_[node] = own;
    }
  }

  [[nodiscard]] Ranks ranks() const {
    std::array<Rank, stage::barred + 1> rank_of{1, 1};
    std::copy(steps_.begin(), steps_.end(), &rank_of[stage::first]);
    rank_of[last_stage() + 1] = rank::open;
    rank_of[stage::barred] = rank::barred;
    Ranks ranks(inner_.size());
    for_each_task((ranks.size() >> 16) + 1, [&](std::size_t slice) {
      const std::size_t end = std::min(ranks.size(), (slice + 1) << 16);
      for (std::size_t node = slice << 16; node < end; ++node) {
        ranks[node] = problem_.network.is_present(node) ? rank_of[inner_[node]] : rank::padding;
      }
    });
    for (const Node node : problem_.forced) ranks[node] = rank::forced;
    return ranks;
  }

  void describe(RunRecord& record) const {
    record.engine = Engine::pseudoflow;
    record.instructions = choose_scan_kernel(algorithm_.vectorise).instructions;
    record.solves += solves_;
    record.guessed_steps += steps_.size();
  }

 private:
  [[nodiscard]] Stage last_stage() const { return stage::first + steps_.size() - 1; }

  void close(NodeBytes& stages) const {
    for (const Node node : problem_.forced) stages[node] = stage::forced;
    for (const Node node : problem_.barred) stages[node] = stage::barred;
    raise_to_required(problem_.network, stages, last_stage());
  }

  [[nodiscard]] Part part_of(const Band& band, Stage own, std::vector<Node> seeds) const {
    return {.steps = {steps_[own - stage::first]},
            .seeds = std::move(seeds),
            .boundary = band.boundary(problem_.network)};
  }

  [[nodiscard]] std::vector<Node> seeds_in(const Band& band) const {
    std::vector<Node> seeds;
    for (const std::vector<Node>& group : problem_.seed_groups) {
      std::copy_if(group.begin(), group.end(), std::back_inserter(seeds),
                   [&](Node seed) { return band.contains(seed); });
    }
    if (problem_.seed_groups.size() > 1) std::sort(seeds.begin(), seeds.end());
    return seeds;
  }

  std::vector<Node> solve(BandSolver& solver, const Part& part, const Band& band,
                          const Progress& progress) {
    if (part.seeds.empty() && part.boundary.empty()) return {};
    ++solves_;
    return solver.solve(part, band, progress.slice(static_cast<double>(steps_.size())));
  }

  const Problem& problem_;
  const Algorithm& algorithm_;
  const std::vector<Rank>& steps_;
  NodeBytes& inner_;
  NodeBytes& outer_;
  std::atomic<std::uint64_t> solves_ = 0;
};

}  // namespace

Ranks prove(const Problem& problem, Guess guess, const Algorithm& algorithm,
            const Progress& progress, RunRecord& record) {
  Prover prover(problem, guess, algorithm);
  const Progress third = progress.slice(3);
  pitcut::parallel_invoke([&] { prover.prove_inside(third); },
                          [&] { prover.prove_outside(third); });
  prover.solve_bands(third);
  prover.describe(record);
  return prover.ranks();
}

}  // namespace pitcut::closure
