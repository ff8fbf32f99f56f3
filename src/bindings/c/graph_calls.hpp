#pragma once

// What the calls for whole and for real weights share. `Graph` and `Solver` are their handles.

#include <algorithm>
#include <limits>
#include <pitcut/closure.hpp>

#include "bindings/c/boundary.hpp"

namespace pitcut::c {

inline ClosureOptions closure_options(const pitcut_options* options, bool flow = false) {
  if (options == nullptr) return {.flow = flow};
  const SolveOptions& given = options->solve;
  if (options->has_factors || given.every_pit || given.min_width) {
    refuse("factors and a minimum width apply to mines, and not to graphs");
  }
  return {.ties = given.ties, .algorithm = given.algorithm, .certify = given.certify, .flow = flow};
}

inline std::size_t checked_node_count(std::size_t nodes) {
  constexpr std::size_t most = std::numeric_limits<Node>::max();
  if (nodes > most) refuse("'nodes' is {}; it can be at most {}", nodes, most);
  return nodes;
}

template <class Graph>
pitcut_status add_hard_arcs(pitcut_context* context, Graph* graph, const std::uint32_t* from,
                            const std::uint32_t* to, std::size_t count) {
  return guarded(context, [&] {
    auto& target = required(graph, "graph").graph;
    const auto arc = [](std::size_t, Node tail, Node head) { return HardArc{tail, head}; };
    const auto more = arcs(from, to, count, target.node_count, arc);
    target.hard_arcs.insert(target.hard_arcs.end(), more.begin(), more.end());
  });
}

template <class Arc, class Graph, class Cost>
pitcut_status add_soft_arcs(pitcut_context* context, Graph* graph, const std::uint32_t* from,
                            const std::uint32_t* to, const Cost* costs, std::size_t count) {
  return guarded(context, [&] {
    auto& target = required(graph, "graph").graph;
    const auto cost = array(costs, count, "costs");
    const auto arc = [&](std::size_t n, Node tail, Node head) {
      if (cost[n] < 0) refuse("arc {} costs {}; a cost cannot be negative", n, cost[n]);
      return Arc{tail, head, cost[n]};
    };
    const auto more = arcs(from, to, count, target.node_count, arc);
    target.soft_arcs.insert(target.soft_arcs.end(), more.begin(), more.end());
  });
}

/// What C is told of a closure: its objective, and for real weights their rounding too.
inline Weight figures_of(const auto& /*found*/, Weight objective) { return objective; }
inline pitcut_real_closure figures_of(const auto& found, double objective) {
  return {objective, found.error, found.unit};
}

template <class Flows, class Number>
void deliver_flows(const Flows& flows, Number* hard, Number* soft) {
  if (hard != nullptr) std::ranges::copy(flows.hard, hard);
  if (soft != nullptr) std::ranges::copy(flows.soft, soft);
}

/// Checks the places for a closure, and only then finds it with `solve`. Returns its flow.
template <class Figures, class Solve>
auto deliver_closure(std::size_t nodes, std::uint8_t* contains, Figures* figures, Solve solve) {
  const auto flags = array(contains, nodes, "contains");
  Figures& place = required(figures, std::is_same_v<Figures, Weight> ? "objective" : "closure");
  auto found = solve();
  std::ranges::copy(found.contains, flags.begin());
  place = figures_of(found, found.objective);
  return std::move(found.flow);
}

template <class Graph, class Number, class Figures>
pitcut_status find_closure(pitcut_context* context, const Graph* graph,
                           const pitcut_options* options, const Number* weights, std::size_t nodes,
                           std::uint8_t* contains, Figures* figures, Number* hard_flows,
                           Number* soft_flows) {
  return guarded(context, [&] {
    const auto& network = required(graph, "graph").graph;
    const auto given = array(weights, nodes, network.node_count, "weights");
    const auto chosen = closure_options(options, hard_flows != nullptr || soft_flows != nullptr);
    const auto solve = [&] { return max_closure(network, given, chosen, lend(context)); };
    deliver_flows(deliver_closure(nodes, contains, figures, solve), hard_flows, soft_flows);
  });
}

template <class Graph, class Number, class Figures>
pitcut_status find_nested_closures(pitcut_context* context, const Graph* graph,
                                   const pitcut_options* options, const Number* weights,
                                   std::size_t nodes, std::size_t rows, std::uint16_t* first,
                                   Figures* figures) {
  return guarded(context, [&] {
    const auto& network = required(graph, "graph").graph;
    const auto numbers = array(first, nodes, network.node_count, "first");
    if (rows == 0 || rows > max_factors) {
      refuse("'rows' is {}; it must be from 1 to {}", rows, max_factors);
    }
    const Number* row = array(weights, rows * nodes, "weights").data();
    std::vector<std::vector<Number>> by_row;
    for (; by_row.size() < rows; row += nodes) by_row.emplace_back(row, row + nodes);
    required(figures, std::is_same_v<Figures, Weight> ? "objectives" : "closures");
    const auto found = nested_closures(network, by_row, closure_options(options), lend(context));
    std::ranges::copy(found.first, numbers.begin());
    for (const Number objective : found.objectives) *figures++ = figures_of(found, objective);
  });
}

template <class Solver, class Number, class Figures>
pitcut_status solve_again(pitcut_context* context, Solver* solver, const Number* weights,
                          std::size_t nodes, std::uint8_t* contains, Figures* figures) {
  return guarded(context, [&] {
    const auto given = array(weights, nodes, required(solver, "solver").nodes, "weights");
    deliver_closure(nodes, contains, figures,
                    [&] { return solver->solver.solve(given, lend(context)); });
  });
}

template <class Solver, class Number>
pitcut_status certify_closure(pitcut_context* context, Solver* solver, Number* hard, Number* soft) {
  return guarded(context, [&] {
    deliver_flows(required(solver, "solver").solver.certify(lend(context)), hard, soft);
  });
}

template <class Solver, class Graph>
pitcut_status create_solver(pitcut_context* context, const Graph* graph, int ties,
                            Solver** solver) {
  return create(context, solver, [&] {
    const auto& given = required(graph, "graph").graph;
    const Ties rule = choice(ties, Ties::largest, "ties");
    return on_threads_of(context, [&] {
      return Solver{decltype(Solver::solver)(given, rule), given.node_count};
    });
  });
}

template <class Solver>
pitcut_status tell_fixed(pitcut_context* context, Solver* solver, Node node, int* in) {
  return guarded(context, [&] {
    const std::optional<bool> side = required(solver, "solver").solver.fixed(node);
    required(in, "in") = side ? static_cast<int>(*side) : -1;
  });
}

}  // namespace pitcut::c
