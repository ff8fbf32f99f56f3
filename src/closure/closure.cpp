#include <pitcut/closure.hpp>

#include "closure/certificate/certificate.hpp"
#include "closure/components.hpp"
#include "closure/listed_graph.hpp"
#include "closure/parametric/methods.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut {
namespace {

using closure::WeightsByStep;

void require_rising(const ClosureGraph& graph, const WeightsByStep& steps) {
  if (steps.empty() || steps.size() >= closure::rank::open) {
    reject("there must be from 1 to {} vectors of weights, not {}", closure::rank::open - 1,
           steps.size());
  }
  for (std::size_t step = 0; step < steps.size(); ++step) {
    closure::require_weights(steps[step], graph.node_count, graph.soft_arcs);
    for (std::size_t node = 0; step > 0 && node < graph.node_count; ++node) {
      if (steps[step][node] < steps[step - 1][node]) {
        reject("the weight of node {} falls from {} to {}, so the closures need not nest", node,
               steps[step - 1][node], steps[step][node]);
      }
    }
  }
}

NestedClosures solve_listed(const ClosureGraph& graph, const WeightsByStep& steps,
                            const ClosureOptions& options, const Context& context) {
  const closure::Network network = closure::listed_network(graph);
  require_rising(graph, steps);
  std::vector<Node> seeds;
  for (Node node = 0; node < graph.node_count; ++node) {
    if (closure::is_seed(steps.front()[node], steps.back()[node], options.ties))
      seeds.push_back(node);
  }
  const closure::WeightTable weights(steps);
  const closure::Problem problem{.network = network,
                                 .weights = weights,
                                 .step_count = static_cast<closure::Rank>(steps.size()),
                                 .ties = options.ties,
                                 .seed_groups = closure::split_by_component(network, seeds)};
  NestedClosures result;
  const closure::Ranks ranks = in_arena(context, [&] {
    closure::Ranks found = closure::solve_nested(problem, options.algorithm, context, result.ran);
    const auto keep = [&](const std::vector<closure::ArcFlow>& flows) {
      if (options.flow) result.flows.push_back(closure::flows_by_arc(graph, flows));
    };
    if (options.certify || options.flow) closure::certify(problem, found, context, keep);
    return found;
  });
  for (Node node = 0; node < graph.node_count; ++node) {
    result.first.push_back(ranks[node] == closure::rank::open ? 0 : ranks[node]);
  }
  for (std::size_t step = 1; step <= steps.size(); ++step) {
    result.objectives.push_back(closure::objective_of(
        steps[step - 1], graph.soft_arcs, [&](Node node) { return ranks[node] <= step; }));
  }
  return result;
}

}  // namespace

Closure max_closure(const ClosureGraph& graph, std::span<const Weight> weights,
                    const ClosureOptions& options, const Context& context) {
  NestedClosures one = solve_listed(graph, {weights}, options, context);
  one.flows.resize(1);
  return {{one.first.begin(), one.first.end()},
          one.objectives.front(),
          one.ran,
          std::move(one.flows.front())};
}

NestedClosures nested_closures(const ClosureGraph& graph,
                               std::span<const std::vector<Weight>> weights,
                               const ClosureOptions& options, const Context& context) {
  return solve_listed(graph, {weights.begin(), weights.end()}, options, context);
}

}  // namespace pitcut
