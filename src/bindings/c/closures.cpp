#include <pitcut/min_cut.hpp>

#include "bindings/c/graph_calls.hpp"

struct pitcut_graph {
  pitcut::ClosureGraph graph;
};

struct pitcut_closure_solver {
  pitcut::ClosureSolver solver;
  std::size_t nodes = 0;
};

namespace c = pitcut::c;

pitcut_status pitcut_graph_create(pitcut_context* context, size_t nodes, pitcut_graph** graph) {
  return c::create(context, graph, [&] {
    return pitcut::ClosureGraph{.node_count = c::checked_node_count(nodes)};
  });
}

void pitcut_graph_free(pitcut_graph* graph) { delete graph; }

pitcut_status pitcut_graph_add_hard_arcs(pitcut_context* context, pitcut_graph* graph,
                                         const uint32_t* from, const uint32_t* to, size_t count) {
  return c::add_hard_arcs(context, graph, from, to, count);
}

pitcut_status pitcut_graph_add_soft_arcs(pitcut_context* context, pitcut_graph* graph,
                                         const uint32_t* from, const uint32_t* to,
                                         const int64_t* costs, size_t count) {
  return c::add_soft_arcs<pitcut::SoftArc>(context, graph, from, to, costs, count);
}

pitcut_status pitcut_max_closure(pitcut_context* context, const pitcut_graph* graph,
                                 const pitcut_options* options, const int64_t* weights,
                                 size_t nodes, uint8_t* contains, int64_t* objective) {
  return pitcut_max_closure_flow(context, graph, options, weights, nodes, contains, objective,
                                 nullptr, nullptr);
}

pitcut_status pitcut_max_closure_flow(pitcut_context* context, const pitcut_graph* graph,
                                      const pitcut_options* options, const int64_t* weights,
                                      size_t nodes, uint8_t* contains, int64_t* objective,
                                      int64_t* hard_flows, int64_t* soft_flows) {
  return c::find_closure(context, graph, options, weights, nodes, contains, objective, hard_flows,
                         soft_flows);
}

pitcut_status pitcut_nested_closures(pitcut_context* context, const pitcut_graph* graph,
                                     const pitcut_options* options, const int64_t* weights,
                                     size_t nodes, size_t rows, uint16_t* first,
                                     int64_t* objectives) {
  return c::find_nested_closures(context, graph, options, weights, nodes, rows, first, objectives);
}

pitcut_status pitcut_closure_solver_create(pitcut_context* context, const pitcut_graph* graph,
                                           int ties, pitcut_closure_solver** solver) {
  return c::create_solver(context, graph, ties, solver);
}

void pitcut_closure_solver_free(pitcut_closure_solver* solver) { delete solver; }

pitcut_status pitcut_closure_solver_solve(pitcut_context* context, pitcut_closure_solver* solver,
                                          const int64_t* weights, size_t nodes, uint8_t* contains,
                                          int64_t* objective) {
  return c::solve_again(context, solver, weights, nodes, contains, objective);
}

pitcut_status pitcut_closure_solver_fix(pitcut_context* context, pitcut_closure_solver* solver,
                                        uint32_t node, int in) {
  return c::guarded(context, [&] { c::required(solver, "solver").solver.fix(node, in != 0); });
}

pitcut_status pitcut_closure_solver_release(pitcut_context* context, pitcut_closure_solver* solver,
                                            uint32_t node) {
  return c::guarded(context, [&] { c::required(solver, "solver").solver.release(node); });
}

pitcut_status pitcut_closure_solver_fixed(pitcut_context* context, pitcut_closure_solver* solver,
                                          uint32_t node, int* in) {
  return c::tell_fixed(context, solver, node, in);
}

pitcut_status pitcut_closure_solver_certify(pitcut_context* context, pitcut_closure_solver* solver,
                                            int64_t* hard_flows, int64_t* soft_flows) {
  return c::certify_closure(context, solver, hard_flows, soft_flows);
}

pitcut_status pitcut_min_cut(pitcut_context* context, const pitcut_options* options, size_t nodes,
                             uint32_t source, uint32_t sink, const uint32_t* from,
                             const uint32_t* to, const int64_t* capacities, size_t arcs,
                             uint8_t* source_side, int64_t* capacity, int64_t* flows) {
  return c::guarded(context, [&] {
    const auto sides = c::array(source_side, c::checked_node_count(nodes), "source_side");
    int64_t& total = c::required(capacity, "capacity");
    const auto given = c::array(capacities, arcs, "capacities");
    const auto arc = [&](size_t n, pitcut::Node tail, pitcut::Node head) {
      return pitcut::SoftArc{tail, head, given[n]};
    };
    const pitcut::MinCut cut =
        pitcut::min_cut({nodes, source, sink, c::arcs(from, to, arcs, nodes, arc)},
                        c::closure_options(options, flows != nullptr), c::lend(context));
    std::ranges::copy(cut.source_side, sides.begin());
    total = cut.capacity;
    if (flows != nullptr) std::ranges::copy(cut.flows, flows);
  });
}
