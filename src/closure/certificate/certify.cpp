// Joins the rings' flows into one for each step. That suits weights that came as a table, which is
// itself a pass over the nodes for each step.

#include "closure/certificate/certificate.hpp"
#include "closure/certificate/ring_flows.hpp"
#include "support/runtime.hpp"

namespace pitcut::closure {
namespace {

std::vector<ArcFlow> flows_between_rings(const Network& network, const Ranks& ranks) {
  std::vector<ArcFlow> flows;
  for (Node tail = 0; tail < network.node_count(); ++tail) {
    network.for_each_soft_out(tail, [&](Node head, Weight cost) {
      if (ranks[head] > ranks[tail]) flows.push_back({tail, head, cost});
    });
  }
  return flows;
}

}  // namespace

void certify(const Problem& problem, const Ranks& ranks, const Context& context,
             const std::function<void(const std::vector<ArcFlow>&)>& keep) {
  check_closed(problem, ranks);
  const std::vector<RingFlows> rings = find_ring_flows(problem, ranks, context);
  const std::vector<ArcFlow> between_rings = flows_between_rings(problem.network, ranks);
  for (Rank step = 1; step <= problem.step_count; ++step) {
    throw_if_stopped(context);
    std::vector<ArcFlow> flows = between_rings;
    for (std::size_t ring = 0; ring < rings.size(); ++ring) {
      const std::vector<ArcFlow>& own = ring < step ? rings[ring].paying : rings[ring].not_paying;
      flows.insert(flows.end(), own.begin(), own.end());
    }
    if (keep) keep(flows);
    check_optimal(problem, ranks, step, std::move(flows));
  }
}

}  // namespace pitcut::closure
