#include <pitcut/closure.hpp>

#include "closure/certificate/certificate.hpp"
#include "closure/components.hpp"
#include "closure/listed_graph.hpp"
#include "closure/parametric/methods.hpp"
#include "closure/parametric/resolver.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut {
namespace {

using WeightsByStep = std::vector<std::span<const Weight>>;

class WeightTable final : public closure::Weights {
 public:
  explicit WeightTable(const WeightsByStep& steps) : steps_(steps) {}

  [[nodiscard]] Weight at(Node node, closure::Rank step) const override {
    return steps_[step - 1][node];
  }

 private:
  const WeightsByStep& steps_;
};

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

/// Requires an optimal closure, whose losses cannot exceed its gains.
template <class Contains>
Weight objective_of(std::span<const Weight> weights, std::span<const SoftArc> soft_arcs,
                    const Contains& contains) {
  Weight objective = 0;
  for (Node node = 0; node < weights.size(); ++node)
    objective += contains(node) ? weights[node] : 0;
  for (const SoftArc& arc : soft_arcs) {
    if (contains(arc.from) && !contains(arc.to)) objective -= arc.cost;
  }
  return objective;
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
  const WeightTable weights(steps);
  const closure::Problem problem{.network = network,
                                 .weights = weights,
                                 .step_count = static_cast<closure::Rank>(steps.size()),
                                 .ties = options.ties,
                                 .seed_groups = closure::split_by_component(network, seeds)};
  NestedClosures result;
  const closure::Ranks ranks = in_arena(context, [&] {
    closure::Ranks found = closure::solve_nested(problem, options.algorithm, context, result.ran);
    if (options.certify) closure::certify(problem, found, context);
    return found;
  });
  for (Node node = 0; node < graph.node_count; ++node) {
    result.first.push_back(ranks[node] == closure::rank::open ? 0 : ranks[node]);
  }
  for (std::size_t step = 1; step <= steps.size(); ++step) {
    result.objectives.push_back(objective_of(steps[step - 1], graph.soft_arcs,
                                             [&](Node node) { return ranks[node] <= step; }));
  }
  return result;
}

}  // namespace

Closure max_closure(const ClosureGraph& graph, std::span<const Weight> weights,
                    const ClosureOptions& options, const Context& context) {
  const NestedClosures one = solve_listed(graph, {weights}, options, context);
  return {{one.first.begin(), one.first.end()}, one.objectives.front(), one.ran};
}

NestedClosures nested_closures(const ClosureGraph& graph,
                               std::span<const std::vector<Weight>> weights,
                               const ClosureOptions& options, const Context& context) {
  return solve_listed(graph, {weights.begin(), weights.end()}, options, context);
}

class ClosureSolver::State {
 public:
  State(const ClosureGraph& graph, Ties ties)
      : network(closure::listed_network(graph)), resolver(network, ties, {}, {}) {}

  closure::Network network;
  closure::Resolver resolver;
};

ClosureSolver::ClosureSolver(const ClosureGraph& graph, Ties ties)
    : state_(std::make_unique<State>(graph, ties)) {}
ClosureSolver::ClosureSolver(ClosureSolver&&) noexcept = default;
ClosureSolver& ClosureSolver::operator=(ClosureSolver&&) noexcept = default;
ClosureSolver::~ClosureSolver() = default;

Closure ClosureSolver::solve(std::span<const Weight> weights, const Context& context) {
  const std::vector<SoftArc>& soft_arcs = state_->network.listed_soft().items();
  closure::require_weights(weights, state_->network.node_count(), soft_arcs);
  std::vector<closure::WeightChange> changes;
  for (Node node = 0; node < weights.size(); ++node) {
    const Weight change = weights[node] - state_->resolver.weight(node);
    if (change != 0) changes.push_back({node, change});
  }
  Closure result{.contains = std::vector<std::uint8_t>(weights.size()),
                 .ran = {.instructions = state_->resolver.instructions(), .solves = 1}};
  state_->resolver.solve(std::move(changes), context);
  for (Node node = 0; node < weights.size(); ++node)
    result.contains[node] = state_->resolver.contains(node);
  result.objective =
      objective_of(weights, soft_arcs, [&](Node node) { return result.contains[node] != 0; });
  return result;
}

}  // namespace pitcut
