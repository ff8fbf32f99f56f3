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

template <class Number>
std::vector<std::vector<Number>> rows_of(const Number* weights, std::size_t nodes,
                                         std::size_t rows) {
  if (rows == 0 || rows > max_factors) {
    refuse("'rows' is {}; it must be from 1 to {}", rows, max_factors);
  }
  const auto given = array(weights, rows * nodes, "weights");
  std::vector<std::vector<Number>> by_row;
  for (std::size_t row = 0; row < rows; ++row) {
    const auto weights_of_row = given.subspan(row * nodes, nodes);
    by_row.emplace_back(weights_of_row.begin(), weights_of_row.end());
  }
  return by_row;
}

template <class Flows, class Number>
void deliver_flows(const Flows& flows, Number* hard, Number* soft) {
  if (hard != nullptr) std::ranges::copy(flows.hard, hard);
  if (soft != nullptr) std::ranges::copy(flows.soft, soft);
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
