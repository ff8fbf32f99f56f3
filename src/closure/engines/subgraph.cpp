#include "closure/engines/subgraph.hpp"

#include <fmt/format.h>

#include <numeric>

#include "support/memory_budget.hpp"
#include "support/parallel.hpp"

namespace pitcut::closure {
namespace {

template <class Visit>
void for_each_arc_in_layer(const Network& network, const Ranks& ranks, Node tail,
                           const Visit& visit) {
  const Rank layer = ranks[tail];
  network.for_each_hard_out(tail, [&](Node head) {
    if (ranks[head] == layer) visit(head, Subgraph::unbounded);
  });
  network.for_each_soft_out(tail, [&](Node head, Weight cost) {
    if (ranks[head] == layer) visit(head, cost);
  });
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

std::vector<Node> SubgraphCutter::reach(const Part& part, const Ranks& ranks,
                                        const Progress& progress) {
  if (!part.members.empty()) return part.members;
  std::vector<Node> nodes;
  const auto add = [&](Node node, Weight /*capacity*/ = 0) {
    if (local_number_[node] != 0) return;
    local_number_[node] = 1;
    nodes.push_back(node);
  };
  for (const Node seed : part.seeds) add(seed);
  for (const WeightChange change : part.boundary) add(change.node);
  for (std::size_t done = 0; done < nodes.size(); ++done) {
    if (done % 0x10000 == 0) progress.poll();
    for_each_arc_in_layer(network_, ranks, nodes[done], add);
  }
  pitcut::parallel_sort(nodes.begin(), nodes.end());
  return nodes;
}

Subgraph SubgraphCutter::cut(const Part& part, const Ranks& ranks, const Progress& progress) {
  Subgraph graph;
  graph.nodes = reach(part, ranks, progress);
  const auto count = static_cast<Node>(graph.nodes.size());
  graph.first_arc.resize(count + 1);
  parallel_for(Node{0}, count, [&](Node node) {
    local_number_[graph.nodes[node]] = node;
    std::size_t arcs = 0;
    for_each_arc_in_layer(network_, ranks, graph.nodes[node], [&](Node, Weight) { ++arcs; });
    graph.first_arc[node + 1] = arcs;
  });
  std::partial_sum(graph.first_arc.begin(), graph.first_arc.end(), graph.first_arc.begin());

  progress.poll();
  graph.heads = ZeroedArray<Node>(graph.first_arc.back());
  graph.capacities = ZeroedArray<Weight>(graph.first_arc.back());
  parallel_for(Node{0}, count, [&](Node node) {
    std::size_t arc = graph.first_arc[node];
    for_each_arc_in_layer(network_, ranks, graph.nodes[node], [&](Node head, Weight capacity) {
      graph.heads[arc] = local_number_[head];
      graph.capacities[arc++] = capacity;
    });
  });
  graph.boundary.resize(count);
  for (const WeightChange change : part.boundary) {
    graph.boundary[local_number_[change.node]] += change.amount;
  }
  return graph;
}

}  // namespace pitcut::closure
