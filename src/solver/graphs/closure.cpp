#include <pitcut/closure.hpp>

#include "closure/listed_graph.hpp"
#include "solver/certify.hpp"
#include "solver/graphs/solve_listed.hpp"
#include "solver/methods.hpp"
#include "solver/pods.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut {
namespace solver {
namespace {

void require_rising(const ClosureGraph& graph, const WeightsByStep& steps) {
  if (steps.empty() || steps.size() >= rank::open) {
    reject("there must be from 1 to {} vectors of weights, not {}", rank::open - 1, steps.size());
  }
  for (std::size_t step = 0; step < steps.size(); ++step) {
    require_weights(steps[step], graph.node_count, graph.soft_arcs);
    for (std::size_t node = 0; step > 0 && node < graph.node_count; ++node) {
      if (steps[step][node] < steps[step - 1][node]) {
        reject("the weight of node {} falls from {} to {}, so the closures need not nest", node,
               steps[step - 1][node], steps[step][node]);
      }
    }
  }
}

}  // namespace

NestedClosures solve_listed(const ClosureGraph& graph, const WeightsByStep& steps,
                            const ClosureOptions& options, const Tuning& tuning,
                            const Context& context) {
  const Network network = listed_network(graph);
  require_rising(graph, steps);
  const WeightTable weights(steps);
  const Problem problem = problem_of(network, weights, options.ties, {}, {}, tuning);
  NestedClosures result;
  const Ranks ranks = in_arena(context, [&] {
    Run run{options.algorithm, tuning};
    Ranks found = solve_nested(problem, run, context);
    result.ran = run.record;
    const auto keep = [&](const std::vector<ArcFlow>& flows) {
      if (options.flow) result.flows.push_back(flows_by_arc(graph, flows));
    };
    if (options.certify || options.flow) certify(problem, found, context, keep);
    return found;
  });
  for (Node node = 0; node < graph.node_count; ++node) {
    result.first.push_back(ranks[node] == rank::open ? 0 : ranks[node]);
  }
  for (std::size_t step = 1; step <= steps.size(); ++step) {
    result.objectives.push_back(objective_of(steps[step - 1], graph.soft_arcs,
                                             [&](Node node) { return ranks[node] <= step; }));
  }
  return result;
}

}  // namespace solver

Closure max_closure(const ClosureGraph& graph, std::span<const Weight> weights,
                    const ClosureOptions& options, const Context& context) {
  NestedClosures one = solver::solve_listed(graph, {weights}, options, {}, context);
  one.flows.resize(1);
  return {{one.first.begin(), one.first.end()},
          one.objectives.front(),
          one.ran,
          std::move(one.flows.front())};
}

NestedClosures nested_closures(const ClosureGraph& graph,
                               std::span<const std::vector<Weight>> weights,
                               const ClosureOptions& options, const Context& context) {
  return solver::solve_listed(graph, {weights.begin(), weights.end()}, options, {}, context);
}

}  // namespace pitcut
