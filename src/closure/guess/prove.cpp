#include <oneapi/tbb/enumerable_thread_specific.h>

#include <algorithm>
#include <array>
#include <atomic>

#include "closure/engines/pseudoflow/scan_pattern.hpp"
#include "closure/guess/band_solver.hpp"
#include "closure/guess/guess.hpp"
#include "support/parallel.hpp"

namespace pitcut::closure {
namespace {

class Prover {
 public:
  Prover(const Problem& problem, Guess& guess, const Algorithm& algorithm)
      : problem_(problem),
        algorithm_(algorithm),
        steps_(guess.steps),
        inner_(guess.inner),
        outer_(guess.outer) {}

  // Nearly all of an inner guess is worth taking, so few nodes are left.
  void prove_inside(const Progress& progress) {
    close(inner_);
    BandSolver solver(problem_, algorithm_);
    for (Stage own = stage::first; own <= last_stage(); ++own) {
      const Band band{{inner_, static_cast<Stage>(own - 1)}, {inner_, own}};
      for (const Node node :
           solver.find_left(band, step_of(own), Direction::reversed, share(progress))) {
        inner_[node] = own + 1;
      }
    }
    solves_ += solver.solves();
  }

  void prove_outside(const Progress& progress) {
    close(outer_);
    BandSolver solver(problem_, algorithm_);
    for (Stage own = last_stage(); own >= stage::first; --own) {
      const Band band{{outer_, own}, {outer_, static_cast<Stage>(own + 1)}};
      for (const Node node : solver.find_taken(band, step_of(own), share(progress))) {
        outer_[node] = own;
      }
    }
    solves_ += solver.solves();
  }

  /// Requires both proofs. The answer is left in the outer stages.
  void solve_bands(const Progress& progress) {
    tbb::enumerable_thread_specific<BandSolver> solvers(std::cref(problem_), std::cref(algorithm_));
    // In reverse every member is a seed, which repays only where distances can be measured.
    const std::vector<Offset>& offsets = problem_.network.implicit().any_stencil();
    const Direction direction =
        !offsets.empty() && offsets.front() > 0 ? Direction::reversed : Direction::forward;
    std::vector<std::vector<Node>> left(steps_.size());
    for_each_task(steps_.size(), [&](std::size_t n) {
      const auto own = static_cast<Stage>(stage::first + n);
      left[n] = solvers.local().find_left({{inner_, own}, {outer_, own}}, steps_[n], direction,
                                          share(progress));
    });
    for (Stage own = stage::first; own <= last_stage(); ++own) {
      for (const Node node : left[own - stage::first]) outer_[node] = own + 1;
    }
    for (const BandSolver& solver : solvers) solves_ += solver.solves();
  }

  [[nodiscard]] Ranks ranks() const {
    std::array<Rank, stage::barred + 1> rank_of{1, 1};
    std::copy(steps_.begin(), steps_.end(), &rank_of[stage::first]);
    rank_of[last_stage() + 1] = rank::open;
    rank_of[stage::barred] = rank::barred;
    Ranks ranks(outer_.size());
    for_each_task((ranks.size() >> 16) + 1, [&](std::size_t slice) {
      const std::size_t end = std::min(ranks.size(), (slice + 1) << 16);
      for (std::size_t node = slice << 16; node < end; ++node) {
        ranks[node] = problem_.network.is_present(node) ? rank_of[outer_[node]] : rank::padding;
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

  [[nodiscard]] Rank step_of(Stage own) const { return steps_[own - stage::first]; }

  [[nodiscard]] Progress share(const Progress& progress) const {
    return progress.slice(static_cast<double>(steps_.size()));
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
