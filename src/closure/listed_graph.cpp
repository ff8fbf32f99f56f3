#include "closure/listed_graph.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "support/memory_budget.hpp"
#include "support/reject.hpp"

namespace pitcut::closure {

void require_valid(const ClosureGraph& graph) {
  constexpr double bytes_per_node = 90;
  if (graph.node_count > max_nodes) {
    reject("a graph of {} nodes is over the limit of {}", graph.node_count, max_nodes);
  }
  require_memory(static_cast<double>(graph.node_count) * bytes_per_node,
                 fmt::format("a graph of {} nodes", graph.node_count), "number its nodes densely");
  const auto require_nodes = [&](Node from, Node to) {
    if (from >= graph.node_count || to >= graph.node_count) {
      reject("the arc from node {} to node {} leaves the graph of {} nodes", from, to,
             graph.node_count);
    }
  };
  for (const HardArc arc : graph.hard_arcs) require_nodes(arc.from, arc.to);
  for (const SoftArc& arc : graph.soft_arcs) {
    require_nodes(arc.from, arc.to);
    if (arc.cost < 0) {
      reject("the arc from node {} to node {} has the negative cost {}", arc.from, arc.to,
             arc.cost);
    }
  }
}

Network listed_network(const ClosureGraph& graph) {
  require_valid(graph);
  return {graph.node_count, {}, graph.hard_arcs, graph.soft_arcs};
}

void require_weights(std::span<const Weight> weights, std::size_t node_count,
                     std::span<const SoftArc> soft_arcs) {
  if (weights.size() != node_count) {
    reject("there are {} weights for {} nodes", weights.size(), node_count);
  }
  Weight room = max_total_weight;
  const auto spend = [&](Weight amount) {
    if (amount > room) {
      reject("the positive weights and soft costs sum to more than {}; scale them down",
             max_total_weight);
    }
    room -= amount;
  };
  for (std::size_t node = 0; node < weights.size(); ++node) {
    if (weights[node] > 0) spend(weights[node]);
    if (weights[node] < -max_total_weight) {
      reject("node {} has the weight {}, below the limit of {}", node, weights[node],
             -max_total_weight);
    }
  }
  for (const SoftArc& arc : soft_arcs) spend(arc.cost);
}

ArcFlows flows_by_arc(const ClosureGraph& graph, const std::vector<ArcFlow>& flows) {
  const auto key = [](const auto& arc) { return std::uint64_t{arc.from} << 32 | arc.to; };
  std::unordered_map<std::uint64_t, Weight> unplaced(flows.size());
  for (const ArcFlow& flow : flows) unplaced[key(flow)] += flow.amount;

  ArcFlows placed;
  for (const SoftArc& arc : graph.soft_arcs) {
    const auto left = unplaced.find(key(arc));
    placed.soft.push_back(left == unplaced.end() ? 0 : std::min(left->second, arc.cost));
    if (left != unplaced.end()) left->second -= placed.soft.back();
  }
  for (const HardArc arc : graph.hard_arcs) {
    const auto left = unplaced.find(key(arc));
    placed.hard.push_back(left == unplaced.end() ? 0 : std::exchange(left->second, 0));
  }
  return placed;
}

}  // namespace pitcut::closure
