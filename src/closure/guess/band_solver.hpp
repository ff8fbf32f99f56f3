#pragma once

// Finds the optimal closure of a band, either way round. The engine lifts what it finds over a gap
// in the labels, node by node, so the quicker way is mostly the one that finds fewer nodes.

#include <cstdint>
#include <optional>
#include <pitcut/algorithm.hpp>
#include <vector>

#include "closure/band.hpp"
#include "closure/engines/pseudoflow/pseudoflow.hpp"

namespace pitcut::closure {

/// It has slots of its own, since the bands of different steps overlap.
class BandSolver {
 public:
  /// Both must outlive this.
  BandSolver(const Problem& problem, const Algorithm& algorithm);

  /// The members that the closure takes.
  [[nodiscard]] std::vector<Node> find_taken(const Band& band, Rank step, const Progress& progress);

  /// The members that it leaves. They are a closure of the reversed arcs, under negated weights and
  /// the other tie rule. It goes forward anyway where those weights would overflow.
  [[nodiscard]] std::vector<Node> find_left(const Band& band, Rank step, Direction direction,
                                            const Progress& progress);

  [[nodiscard]] std::uint64_t solves() const { return solves_; }

 private:
  class NegatedWeights final : public Weights {
   public:
    explicit NegatedWeights(const Weights& weights) : weights_(weights) {}
    [[nodiscard]] Weight at(Node node, Rank step) const override {
      return -weights_.at(node, step);
    }

   private:
    const Weights& weights_;
  };

  struct OwnSolver {
    OwnSolver(const Problem& problem, bool vectorise, Direction direction)
        : slots(problem.network.node_count()), solver(problem, slots, vectorise, direction) {}

    SlotMap slots;
    Pseudoflow solver;
  };

  [[nodiscard]] std::optional<std::vector<Node>> solve_reversed(const Band& band, Rank step,
                                                                const Progress& progress);
  [[nodiscard]] std::vector<Node> seeds_in(const Band& band) const;
  [[nodiscard]] std::vector<Node> finish(Pseudoflow& solver, const Part& part,
                                         const Progress& progress);

  const Problem& problem_;
  const Algorithm& algorithm_;
  NegatedWeights negated_;
  std::optional<OwnSolver> forward_;  // each once needed
  std::optional<OwnSolver> reversed_;
  std::uint64_t solves_ = 0;
};

}  // namespace pitcut::closure
