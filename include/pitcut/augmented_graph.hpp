#pragma once

#include <pitcut/api.h>

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <cstddef>
#include <pitcut/boost_graph.hpp>
#include <pitcut/error.hpp>
#include <span>
#include <vector>

namespace pitcut {

/// A graph with soft arcs, recast as a pure closure problem. In place of each soft arc from i to j
/// stands an auxiliary node z = x_j + y_ij that both i and j require. It weighs minus the arc's
/// cost, and j gains that cost.
///
/// It is a Boost.Graph bidirectional, vertex-list and edge-list graph, all of whose arcs are hard.
/// The original nodes keep their numbers, and the auxiliary ones follow in the soft arcs' order:
///
///     const AugmentedGraph augmented(graph);
///     const std::vector<Weight> all = augmented.weights(weights);
///     const Closure best = max_closure(augmented, all.data());
class PITCUT_API AugmentedGraph
    : public boost::compressed_sparse_row_graph<boost::bidirectionalS, boost::no_property,
                                                boost::no_property, boost::no_property, Node,
                                                std::size_t> {
 public:
  using Base = compressed_sparse_row_graph;

  /// Throws `InputError` on an arc that leaves the graph or has a negative cost.
  explicit AugmentedGraph(const ClosureGraph& graph);

  /// The weights of all nodes, from those of the original ones. Throws `InputError`.
  [[nodiscard]] std::vector<Weight> weights(std::span<const Weight> original) const;

  /// Whether a closure of this graph takes an original node.
  [[nodiscard]] static bool x(const Closure& closure, Node node) {
    return closure.contains.at(node) != 0;
  }

  /// Whether it pays for a soft arc.
  [[nodiscard]] bool y(const Closure& closure, std::size_t soft_arc) const {
    return x(closure, static_cast<Node>(original_count_ + soft_arc)) &&
           !x(closure, soft_arcs_.at(soft_arc).to);
  }

  /// The one part of a bidirectional graph that the base lacks.
  friend std::size_t degree(Node node, const AugmentedGraph& graph) {
    return in_degree(node, graph) + out_degree(node, graph);
  }

 private:
  std::size_t original_count_;
  std::vector<SoftArc> soft_arcs_;
};

}  // namespace pitcut

template <class Tag>
struct boost::property_map<pitcut::AugmentedGraph, Tag>
    : boost::property_map<pitcut::AugmentedGraph::Base, Tag> {};
