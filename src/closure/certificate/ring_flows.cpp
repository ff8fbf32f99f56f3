#include "closure/certificate/ring_flows.hpp"

#include <oneapi/tbb/enumerable_thread_specific.h>

#include <algorithm>

#include "closure/engines/pseudoflow/pseudoflow.hpp"
#include "support/parallel.hpp"

namespace pitcut::closure {
namespace {

std::vector<ArcFlow> finished_flow(Pseudoflow& prover, const Progress& progress) {
  prover.run(progress);
  std::vector<ArcFlow> flows;
  prover.for_each_flow([&](Node from, Node to, Weight flow) { flows.push_back({from, to, flow}); });
  return flows;
}

}  // namespace

std::vector<RingFlows> find_ring_flows(const Problem& problem, const Ranks& found,
                                       const Context& context) {
  Ranks ranks(problem.network.node_count());  // without those of any auxiliary nodes
  std::copy_n(found.begin(), ranks.size(), ranks.begin());
  const Rank last = problem.step_count;
  std::vector<std::vector<Node>> members(last);
  for (Node node = 0; node < problem.network.node_count(); ++node) {
    if (ranks[node] != rank::forced && ranks[node] <= last)
      members[ranks[node] - 1].push_back(node);
  }

  std::vector<RingFlows> flows(last + 1);
  SlotMap slots(problem.network.node_count());
  tbb::enumerable_thread_specific<Pseudoflow> provers(std::cref(problem), std::ref(slots), true);
  Monitor monitor(context, "certifying");
  const Progress share = Progress(monitor, 1).slice(2.0 * last);
  const auto prove_ring = [&](Rank step) {
    const Rank before = step == 1 ? 1 : step - 1;
    Pseudoflow& prover = provers.local();
    prover.start(ring_part(problem, ranks, std::move(members[step - 1]), {before, step}), ranks);
    if (before != step) {
      flows[step - 1].not_paying = finished_flow(prover, share);
      prover.raise_to(step);
    }
    flows[step - 1].paying = finished_flow(prover, share);
  };
  // The open nodes come first, since they are often the longest task.
  const auto prove = [&](int task) {
    if (task == 0) {
      Pseudoflow& prover = provers.local();
      prover.start(whole_open_part(problem, ranks, {last}), ranks);
      flows.back().not_paying = finished_flow(prover, share);
    } else if (!members[task - 1].empty()) {
      prove_ring(static_cast<Rank>(task));
    }
  };
  parallel_for(0, last + 1, prove, tbb::simple_partitioner());
  monitor.advance(1);
  return flows;
}

}  // namespace pitcut::closure
