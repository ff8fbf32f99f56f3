#pragma once

// Closures and cuts of any Boost.Graph vertex-list and edge-list graph that has a vertex index.
// Results are by that index. Weights and costs are readable property maps of integers.
//
// An edge from u to v says that u requires v; an undirected edge says so both ways.

#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>
#include <boost/property_map/property_map.hpp>
#include <boost/range/iterator_range_core.hpp>
#include <concepts>
#include <limits>
#include <pitcut/closure.hpp>
#include <pitcut/error.hpp>
#include <pitcut/min_cut.hpp>
#include <utility>
#include <vector>

namespace pitcut {

/// The cost that marks an edge as hard. It is only ever compared, never added.
inline constexpr Weight unbreakable = std::numeric_limits<Weight>::max();

namespace detail {

template <class Graph>
concept BoostGraph = requires(const Graph& graph) {
  vertices(graph);
  edges(graph);
};

template <class Map>
concept IntegerMap = std::integral<typename boost::property_traits<Map>::value_type>;

template <IntegerMap Map, class Key>
Weight weight_at(const Map& map, const Key& key) {
  using boost::get;
  const auto value = get(map, key);
  if (!std::in_range<Weight>(value)) throw InputError("a weight or cost does not fit in 63 bits");
  return static_cast<Weight>(value);
}

template <BoostGraph Graph, class Vertex>
Node node_of(const Graph& graph, const Vertex& vertex) {
  using boost::get;
  return static_cast<Node>(get(get(boost::vertex_index, graph), vertex));
}

/// Calls `visit(from, to, edge)`, twice for an undirected edge.
template <BoostGraph Graph, class Visit>
void for_each_arc(const Graph& graph, const Visit& visit) {
  for (const auto edge : boost::make_iterator_range(edges(graph))) {
    const Node from = node_of(graph, source(edge, graph));
    const Node to = node_of(graph, target(edge, graph));
    visit(from, to, edge);
    if (boost::is_undirected(graph)) visit(to, from, edge);
  }
}

template <BoostGraph Graph, IntegerMap CostMap>
[[nodiscard]] ClosureGraph to_closure_graph(const Graph& graph, const CostMap& costs) {
  ClosureGraph result{.node_count = num_vertices(graph)};
  for_each_arc(graph, [&](Node from, Node to, const auto& edge) {
    const Weight cost = weight_at(costs, edge);
    if (cost == unbreakable) {
      result.hard_arcs.push_back({from, to});
    } else {
      result.soft_arcs.push_back({from, to, cost});
    }
  });
  return result;
}

template <BoostGraph Graph, IntegerMap WeightMap>
[[nodiscard]] std::vector<Weight> to_weights(const Graph& graph, const WeightMap& weights) {
  std::vector<Weight> result(num_vertices(graph));
  for (const auto vertex : boost::make_iterator_range(vertices(graph))) {
    result.at(node_of(graph, vertex)) = weight_at(weights, vertex);
  }
  return result;
}

}  // namespace detail

/// Each edge may be broken at its cost, unless that is `unbreakable`.
template <detail::BoostGraph Graph, detail::IntegerMap WeightMap, detail::IntegerMap CostMap>
[[nodiscard]] Closure max_closure(const Graph& graph, const WeightMap& weights,
                                  const CostMap& costs, const ClosureOptions& options = {},
                                  const Context& context = {}) {
  return max_closure(detail::to_closure_graph(graph, costs), detail::to_weights(graph, weights),
                     options, context);
}

/// Every edge is hard.
template <detail::BoostGraph Graph, detail::IntegerMap WeightMap>
[[nodiscard]] Closure max_closure(const Graph& graph, const WeightMap& weights,
                                  const ClosureOptions& options = {}, const Context& context = {}) {
  return max_closure(graph, weights, boost::static_property_map<Weight>(unbreakable), options,
                     context);
}

/// One closure for each map of weights. No vertex's weight may fall from one map to the next.
template <detail::BoostGraph Graph, detail::IntegerMap WeightMap, detail::IntegerMap CostMap>
[[nodiscard]] NestedClosures nested_closures(const Graph& graph,
                                             const std::vector<WeightMap>& weights,
                                             const CostMap& costs,
                                             const ClosureOptions& options = {},
                                             const Context& context = {}) {
  std::vector<std::vector<Weight>> steps;
  steps.reserve(weights.size());
  for (const WeightMap& map : weights) steps.push_back(detail::to_weights(graph, map));
  return nested_closures(detail::to_closure_graph(graph, costs), steps, options, context);
}

/// Unlike Boost's own max-flow functions, this needs no reverse edges.
template <detail::BoostGraph Graph, detail::IntegerMap CapacityMap>
[[nodiscard]] MinCut min_cut(const Graph& graph, const CapacityMap& capacities,
                             typename boost::graph_traits<Graph>::vertex_descriptor from,
                             typename boost::graph_traits<Graph>::vertex_descriptor to,
                             const ClosureOptions& options = {}, const Context& context = {}) {
  FlowNetwork network{.node_count = num_vertices(graph),
                      .source = detail::node_of(graph, from),
                      .sink = detail::node_of(graph, to)};
  detail::for_each_arc(graph, [&](Node tail, Node head, const auto& edge) {
    network.arcs.push_back({tail, head, detail::weight_at(capacities, edge)});
  });
  return min_cut(network, options, context);
}

}  // namespace pitcut
