// bench_boykov_kolmogorov MODEL …: the optimum at factor 1 by Boost's Boykov-Kolmogorov, on the
// folded graph in Boost's most compact form.

#include <boost/graph/boykov_kolmogorov_max_flow.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/version.hpp>
#include <numeric>
#include <vector>

#include "output/export/cut_network.hpp"
#include "self_timed.hpp"

namespace pitcut::bench {
namespace {

using Graph =
    boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                       boost::no_property, Node, std::uint32_t>;
using Edge = boost::graph_traits<Graph>::edge_descriptor;

/// By edge index. Each arc has a reverse of no capacity.
struct Residuals {
  Graph graph;
  std::vector<Weight> capacity;
  std::vector<Edge> reverse;
};

Residuals build(const output::CutNetwork& network) {
  std::vector<std::uint32_t> next(network.node_count() + 1);
  network.visit_arcs([&](SoftArc arc) {
    ++next[arc.from + 1];
    ++next[arc.to + 1];
  });
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<std::pair<Node, Node>> ends(next.back());
  std::vector<Weight> capacity(ends.size());
  std::vector<Edge> reverse(ends.size());
  network.visit_arcs([&](SoftArc arc) {
    const Edge forward(arc.from, next[arc.from]++);
    const Edge backward(arc.to, next[arc.to]++);
    ends[forward.idx] = {arc.from, arc.to};
    ends[backward.idx] = {arc.to, arc.from};
    capacity[forward.idx] = arc.cost;
    reverse[forward.idx] = backward;
    reverse[backward.idx] = forward;
  });
  return {Graph(boost::edges_are_sorted, ends.begin(), ends.end(), network.node_count()),
          std::move(capacity), std::move(reverse)};
}

double optimum(const Mine& mine) {
  const pits::ListedMine listed(mine, 1.0);
  const output::CutNetwork network(listed, GraphForm::folded);
  Residuals residuals = build(network);
  std::vector<Weight> remaining(residuals.capacity.size());
  const auto by_edge = [&](auto& array) {
    return boost::make_iterator_property_map(array.begin(),
                                             get(boost::edge_index, residuals.graph));
  };
  return network.objective(boost::boykov_kolmogorov_max_flow(
      residuals.graph, by_edge(residuals.capacity), by_edge(remaining), by_edge(residuals.reverse),
      get(boost::vertex_index, residuals.graph), network.source(), network.sink()));
}

}  // namespace
}  // namespace pitcut::bench

int main(int argc, char** argv) {
  using namespace pitcut::bench;
  if (argc == 2 && std::string_view(argv[1]) == "--version") {
    std::puts("compiler " __VERSION__ ", Boost " BOOST_LIB_VERSION);
    return 0;
  }
  return report([arguments = std::span(argv, argc)] {
    const pitcut::Mine mine = read_mine(arguments.subspan(1));
    Measurement result;
    result.add([&] { return optimum(mine); });
    return result;
  });
}
