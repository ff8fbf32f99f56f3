#include "closure/engines/subgraph.hpp"

#include <fmt/format.h>

#include <atomic>
#include <numeric>

#include "support/memory_budget.hpp"
#include "support/parallel.hpp"

namespace pitcut::closure {
namespace {

/// Calls `visit(head, capacity)` for each arc to a node that `holds`.
template <class Holds, class Visit>
void for_each_arc_within(const Network& network, const Holds& holds, Node tail,
                         const Visit& visit) {
  network.for_each_hard_out(tail, [&](Node head) {
    if (holds(head)) visit(head, Subgraph::unbounded);
  });
  network.for_each_soft_out(tail, [&](Node head, Weight cost) {
    if (holds(head)) visit(head, cost);
  });
}

auto is_open_in(const Subproblem& pod) {
  return [ranks = std::get<PodNodes>(pod.nodes).ranks.data()](Node node) {
    return ranks[node] == rank::open;
  };
}

}  // namespace

SubgraphCutter::SubgraphCutter(const Network& network, std::string_view engine,
                               double bytes_per_arc)
    : network_(network), local_number_(network.node_count()) {
  const double arcs = network.hard_arcs_at_most() + network.soft_arcs_at_most();
  require_memory(arcs * bytes_per_arc,
                 fmt::format("the {} engine, with {:.0f} arcs,", engine, arcs),
                 "`engine=pseudoflow` stores no arc of a grid");
}

std::vector<Node> SubgraphCutter::nodes_of_pod(const Subproblem& pod, const Progress& progress) {
  std::vector<Node> nodes;
  const auto add = [&](Node node, Weight /*capacity*/ = 0) {
    if (local_number_[node] != 0) return;
    local_number_[node] = 1;
    nodes.push_back(node);
  };
  for (const Node seed : pod.seeds) add(seed);
  for (const WeightChange change : pod.boundary) add(change.node);
  const auto is_open = is_open_in(pod);
  for (std::size_t done = 0; done < nodes.size(); ++done) {
    if (done % 0x10000 == 0) progress.poll();
    for_each_arc_within(network_, is_open, nodes[done], add);
  }
  pitcut::parallel_sort(nodes.begin(), nodes.end());
  return nodes;
}

template <class Holds>
void SubgraphCutter::list_arcs(const Holds& holds, Subgraph& graph) const {
  const auto count = static_cast<Node>(graph.nodes.size());
  graph.first_arc.resize(count + 1);
  parallel_for(Node{0}, count, [&](Node node) {
    std::size_t arcs = 0;
    for_each_arc_within(network_, holds, graph.nodes[node], [&](Node, Weight) { ++arcs; });
    graph.first_arc[node + 1] = arcs;
  });
  std::partial_sum(graph.first_arc.begin(), graph.first_arc.end(), graph.first_arc.begin());

  graph.heads = ZeroedArray<Node>(graph.first_arc.back());
  graph.capacities = ZeroedArray<Weight>(graph.first_arc.back());
  parallel_for(Node{0}, count, [&](Node node) {
    std::size_t arc = graph.first_arc[node];
    for_each_arc_within(network_, holds, graph.nodes[node], [&](Node head, Weight capacity) {
      graph.heads[arc] = local_number_[head];
      graph.capacities[arc++] = capacity;
    });
  });
}

Subgraph SubgraphCutter::cut(const Subproblem& subproblem, const Progress& progress) {
  const auto* ring = std::get_if<RingNodes>(&subproblem.nodes);
  Subgraph graph;
  graph.nodes = ring ? std::vector(ring->begin(), ring->end()) : nodes_of_pod(subproblem, progress);
  // A ring reads the numbers of its neighbours, which other threads may be writing.
  const auto number_of = [&](Node node) { return std::atomic_ref(local_number_[node]); };
  for (Node node = 0; node < graph.nodes.size(); ++node) {
    number_of(graph.nodes[node]).store(node, std::memory_order_relaxed);
  }
  const auto is_in_ring = [&](Node node) {
    const Node number = number_of(node).load(std::memory_order_relaxed);
    return number < graph.nodes.size() && graph.nodes[number] == node;
  };
  progress.poll();
  if (ring) {
    list_arcs(is_in_ring, graph);
  } else {
    list_arcs(is_open_in(subproblem), graph);
  }
  graph.boundary.resize(graph.nodes.size());
  for (const WeightChange change : subproblem.boundary) {
    graph.boundary[local_number_[change.node]] += change.amount;
  }
  return graph;
}

}  // namespace pitcut::closure
