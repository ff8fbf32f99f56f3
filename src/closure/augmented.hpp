#pragma once

// The augmented graph has no soft arc. In place of each, from i to j at cost c, stands a node z
// ("i or j is taken") of weight −c that both i and j require, and j gains c. Taking i without j
// then costs c, and the other three cases cost nothing.

#include <array>
#include <vector>

#include "closure/problem.hpp"

namespace pitcut::closure {

/// What stands in place of one soft arc.
struct Unfolded {
  std::array<HardArc, 2> arcs;
  /// Added to the weight of the arc's head.
  Weight head_gain;
  Weight auxiliary_weight;
};

[[nodiscard]] constexpr Unfolded unfolded(SoftArc arc, Node auxiliary) {
  return {{{{arc.from, auxiliary}, {arc.to, auxiliary}}}, arc.cost, -arc.cost};
}

/// The original nodes keep their numbers, and the auxiliary ones follow, by tail.
class AugmentedProblem final : private Weights {
 public:
  /// `folded` must outlive this. Throws `TooLarge` if the graph would not fit in memory.
  explicit AugmentedProblem(const Problem& folded);
  AugmentedProblem(const AugmentedProblem&) = delete;
  AugmentedProblem& operator=(const AugmentedProblem&) = delete;

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] std::size_t auxiliary_count() const {
    return network_.node_count() - folded_.network.node_count();
  }

 private:
  [[nodiscard]] Weight at(Node node, Step step) const override;
  [[nodiscard]] Network unfold();

  const Problem& folded_;
  std::vector<Weight> added_;  // by node: the gain of a head, or the weight of an auxiliary node
  Network network_;
  Problem problem_;
};

}  // namespace pitcut::closure
