// bench_lemon_preflow FILE: the maximum flow of a DIMACS network by the first phase of LEMON's
// `Preflow`, on LEMON's most compact graph that can be built arc by arc.

#define LEMON_ONLY_TEMPLATES
#include <lemon/preflow.h>
#include <lemon/smart_graph.h>

#include "formats/dimacs_reader.hpp"
#include "self_timed.hpp"

namespace pitcut::bench {
namespace {

double maximum_flow(const FlowNetwork& network) {
  using Graph = lemon::SmartDigraph;
  const auto node = [](Node number) { return Graph::nodeFromId(static_cast<int>(number)); };
  Graph graph;
  graph.reserveNode(static_cast<int>(network.node_count));
  graph.reserveArc(static_cast<int>(network.arcs.size()));
  for (std::size_t count = 0; count < network.node_count; ++count) graph.addNode();
  for (const SoftArc& arc : network.arcs) graph.addArc(node(arc.from), node(arc.to));
  Graph::ArcMap<Weight> capacity(graph);
  int number = 0;
  for (const SoftArc& arc : network.arcs) capacity[Graph::arcFromId(number++)] = arc.cost;

  lemon::Preflow<Graph, Graph::ArcMap<Weight>> preflow(graph, capacity, node(network.source),
                                                       node(network.sink));
  preflow.runMinCut();
  return static_cast<double>(preflow.flowValue());
}

}  // namespace
}  // namespace pitcut::bench

int main(int argc, char** argv) {
  using namespace pitcut::bench;
  return report([&] {
    if (argc != 2) pitcut::reject("give one DIMACS file");
    const pitcut::FlowNetwork network = pitcut::formats::read_dimacs(argv[1]);
    fmt::print("read {} arcs\n", network.arcs.size());
    std::fflush(stdout);
    Measurement result;
    result.add([&] { return maximum_flow(network); });
    return result;
  });
}
