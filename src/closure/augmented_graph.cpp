#include <pitcut/augmented_graph.hpp>

#include "closure/augmented.hpp"
#include "closure/listed_graph.hpp"

namespace pitcut {
namespace {

AugmentedGraph::Base augmented_arcs(const ClosureGraph& graph) {
  closure::require_valid(graph);
  const std::size_t node_count = graph.node_count + graph.soft_arcs.size();
  closure::require_valid({.node_count = node_count});
  std::vector<std::pair<Node, Node>> arcs;
  arcs.reserve(graph.hard_arcs.size() + 2 * graph.soft_arcs.size());
  for (const HardArc arc : graph.hard_arcs) arcs.emplace_back(arc.from, arc.to);
  auto auxiliary = static_cast<Node>(graph.node_count);
  for (const SoftArc& arc : graph.soft_arcs) {
    for (const HardArc hard : closure::unfolded(arc, auxiliary++).arcs) {
      arcs.emplace_back(hard.from, hard.to);
    }
  }
  return {boost::edges_are_unsorted_multi_pass, arcs.begin(), arcs.end(),
          static_cast<Node>(node_count)};
}

}  // namespace

AugmentedGraph::AugmentedGraph(const ClosureGraph& graph)
    : Base(augmented_arcs(graph)), original_count_(graph.node_count), soft_arcs_(graph.soft_arcs) {}

std::vector<Weight> AugmentedGraph::weights(std::span<const Weight> original) const {
  closure::require_weights(original, original_count_, soft_arcs_);
  std::vector<Weight> all(original.begin(), original.end());
  for (const SoftArc& arc : soft_arcs_) {
    const closure::Unfolded in_place = closure::unfolded(arc, static_cast<Node>(all.size()));
    all[arc.to] += in_place.head_gain;
    all.push_back(in_place.auxiliary_weight);
  }
  return all;
}

}  // namespace pitcut
