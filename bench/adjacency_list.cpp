// bench_adjacency_list MODEL …: the optimum at factor 1 by Boost's push-relabel, used in the usual
// way: the whole folded graph, added edge by edge to an adjacency list.

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/push_relabel_max_flow.hpp>

#include "output/export/cut_network.hpp"
#include "self_timed.hpp"

namespace pitcut::bench {
namespace {

struct Arc {
  Weight capacity = 0;
  Weight residual = 0;
  boost::adjacency_list_traits<boost::vecS, boost::vecS, boost::directedS>::edge_descriptor reverse;
};

double optimum(const Mine& mine) {
  const pits::ListedMine listed(mine, 1.0);
  const output::CutNetwork network(listed, GraphForm::folded);
  boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property, Arc> graph(
      network.node_count());
  network.visit_arcs([&](SoftArc arc) {
    const auto forward = add_edge(arc.from, arc.to, graph).first;
    const auto backward = add_edge(arc.to, arc.from, graph).first;
    graph[forward] = {arc.cost, 0, backward};
    graph[backward] = {0, 0, forward};
  });
  return network.objective(boost::push_relabel_max_flow(
      graph, network.source(), network.sink(), get(&Arc::capacity, graph),
      get(&Arc::residual, graph), get(&Arc::reverse, graph), get(boost::vertex_index, graph)));
}

}  // namespace
}  // namespace pitcut::bench

int main(int argc, char** argv) {
  using namespace pitcut::bench;
  return report([arguments = std::span(argv, argc)] {
    const pitcut::Mine mine = read_mine(arguments.subspan(1));
    Measurement result;
    result.add([&] { return optimum(mine); });
    return result;
  });
}
