#include "closure/engines/boost/boost_cut.hpp"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/push_relabel_max_flow.hpp>
#include <boost/range/iterator_range_core.hpp>
#include <numeric>

namespace pitcut::closure {
namespace {

/// Boost wants each arc paired with a reverse arc of no capacity.
class BoostNetwork {
 public:
  BoostNetwork(const Subgraph& graph, const std::vector<Weight>& weights)
      : source_(static_cast<Node>(weights.size())), sink_(source_ + 1) {
    std::vector<std::size_t> next(sink_ + 2);
    for_each_arc(graph, weights, [&](Node tail, Node head, Weight) {
      ++next[tail + 1];
      ++next[head + 1];
    });
    std::partial_sum(next.begin(), next.end(), next.begin());
    std::vector<std::pair<Node, Node>> ends(next.back());
    capacity_.resize(ends.size());
    reverse_.resize(ends.size());
    for_each_arc(graph, weights, [&](Node tail, Node head, Weight capacity) {
      const std::size_t forward = next[tail]++;
      const std::size_t backward = next[head]++;
      ends[forward] = {tail, head};
      ends[backward] = {head, tail};
      capacity_[forward] = capacity;
      reverse_[forward] = Edge(head, backward);
      reverse_[backward] = Edge(tail, forward);
    });
    graph_ = Graph(boost::edges_are_sorted, ends.begin(), ends.end(), sink_ + 1, ends.size());
  }

  /// By node: whether it is on the source's side of the minimum cut.
  std::vector<bool> solve(Ties ties) {
    residual_.resize(capacity_.size());
    const auto by_edge = [&](auto& values) {
      return boost::make_iterator_property_map(values.data(), get(boost::edge_index, graph_));
    };
    boost::push_relabel_max_flow(graph_, source_, sink_, by_edge(capacity_), by_edge(residual_),
                                 by_edge(reverse_), get(boost::vertex_index, graph_));
    if (ties == Ties::smallest) return search(source_, [](Edge edge) { return edge; });
    std::vector<bool> side = search(sink_, [&](Edge edge) { return reverse_[edge.idx]; });
    side.flip();
    return side;
  }

 private:
  using Graph =
      boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                         boost::no_property, Node, std::size_t>;
  using Edge = Graph::edge_descriptor;

  template <class Visit>
  void for_each_arc(const Subgraph& graph, const std::vector<Weight>& weights,
                    const Visit& visit) const {
    // Boost has no unbounded arc. By the overflow contract, no flow can reach this capacity.
    constexpr Weight beyond_any_flow = max_total_weight + 1;
    for (Node node = 0; node < source_; ++node) {
      if (weights[node] > 0) visit(source_, node, weights[node]);
      if (weights[node] < 0) visit(node, sink_, -weights[node]);
      for (std::size_t arc = graph.first_arc[node]; arc < graph.first_arc[node + 1]; ++arc) {
        const Weight capacity = graph.capacities[arc];
        visit(node, graph.heads[arc], capacity == Subgraph::unbounded ? beyond_any_flow : capacity);
      }
    }
  }

  /// The nodes reached from `start` over edges for which `gate(edge)` is residual.
  template <class Gate>
  [[nodiscard]] std::vector<bool> search(Node start, const Gate& gate) const {
    std::vector<bool> seen(sink_ + 1);
    seen[start] = true;
    for (std::vector<Node> stack{start}; !stack.empty();) {
      const auto edges = out_edges(stack.back(), graph_);
      stack.pop_back();
      for (const Edge edge : boost::make_iterator_range(edges)) {
        const Node other = target(edge, graph_);
        if (seen[other] || residual_[gate(edge).idx] == 0) continue;
        seen[other] = true;
        stack.push_back(other);
      }
    }
    return seen;
  }

  Node source_;
  Node sink_;
  Graph graph_;
  std::vector<Weight> capacity_;
  std::vector<Weight> residual_;
  std::vector<Edge> reverse_;
};

}  // namespace

std::vector<bool> boost_cut(const Subgraph& graph, const std::vector<Weight>& weights, Ties ties) {
  return BoostNetwork(graph, weights).solve(ties);
}

}  // namespace pitcut::closure
