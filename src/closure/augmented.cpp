#include "closure/augmented.hpp"

#include <fmt/format.h>

#include "closure/limits.hpp"
#include "support/memory_budget.hpp"

namespace pitcut::closure {

AugmentedProblem::AugmentedProblem(const Problem& folded)
    : folded_(folded),
      network_(unfold()),
      problem_{.network = network_,
               .weights = *this,
               .step_count = folded.step_count,
               .ties = folded.ties,
               .seed_groups = {{}},
               .forced = with_all_required(network_, folded.forced),
               .barred = folded.barred} {
  for (Node node = 0; node < folded.network.node_count(); ++node) {
    if (network_.is_present(node) &&
        is_seed(at(node, 1), at(node, folded.step_count), folded.ties)) {
      problem_.seed_groups.front().push_back(node);
    }
  }
}

Weight AugmentedProblem::at(Node node, Step step) const {
  return added_[node] + (node < folded_.network.node_count() ? folded_.weights.at(node, step) : 0);
}

Network AugmentedProblem::unfold() {
  const Network& folded = folded_.network;
  constexpr double bytes_per_auxiliary_node = 100;  // its weight, two arcs and an engine's state
  const double auxiliary_nodes = folded.soft_arcs_at_most();
  require_memory(auxiliary_nodes * bytes_per_auxiliary_node,
                 fmt::format("the augmented graph, with {:.0f} auxiliary nodes,", auxiliary_nodes),
                 "`graph=folded` gives the same answer without them");

  added_.resize(folded.node_count());
  std::vector<HardArc> arcs = folded.copy_listed_hard();
  for (Node tail = 0; tail < folded.node_count(); ++tail) {
    folded.for_each_soft_out(tail, [&](Node head, Weight cost) {
      const Unfolded in_place = unfolded({tail, head, cost}, static_cast<Node>(added_.size()));
      added_.push_back(in_place.auxiliary_weight);
      added_[head] += in_place.head_gain;
      arcs.insert(arcs.end(), in_place.arcs.begin(), in_place.arcs.end());
    });
  }
  return {added_.size(), folded.implicit().without_window(), arcs, {}};
}

}  // namespace pitcut::closure
