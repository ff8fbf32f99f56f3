// The prover's side of a certificate. Whichever engine found the closures, a pseudoflow sweep of
// the whole folded problem supplies the flows: any feasible flow that meets the cut is a proof.

#include "closure/certificate/certificate.hpp"
#include "closure/engines/pseudoflow/pseudoflow.hpp"

namespace pitcut::closure {
namespace {

/// The soft arcs that the limits alone turn into weights, at the full flow that this stands for.
std::vector<ArcFlow> flows_across_limits(const Problem& problem, const Ranks& limits) {
  std::vector<ArcFlow> flows;
  for (const Node tail : problem.forced) {
    problem.network.for_each_soft_out(tail, [&](Node head, Weight cost) {
      if (limits[head] != rank::forced) flows.push_back({tail, head, cost});
    });
  }
  for (const Node head : problem.barred) {
    problem.network.for_each_soft_in(head, [&](Node tail, Weight cost) {
      if (limits[tail] == rank::open) flows.push_back({tail, head, cost});
    });
  }
  return flows;
}

}  // namespace

void certify(const Problem& problem, const Ranks& ranks, const Context& context) {
  check_closed(problem, ranks);
  const Ranks limits = initial_ranks(problem);
  const std::vector<ArcFlow> fixed_flows = flows_across_limits(problem, limits);
  SlotMap slots(problem.network.node_count());
  Pseudoflow prover(problem, slots, true);
  prover.start(whole_open_part(problem, limits, {1, problem.step_count}), limits);
  Monitor monitor(context, "certifying");
  for (Rank step = 1; step <= problem.step_count; ++step) {
    prover.raise_to(step);
    prover.run(Progress(monitor, 1).slice(problem.step_count));
    std::vector<ArcFlow> flows = fixed_flows;
    prover.for_each_flow([&](Node from, Node to, Weight flow) {
      flows.push_back({from, to, flow});
    });
    check_optimal(problem, ranks, step, std::move(flows));
  }
}

}  // namespace pitcut::closure
