#include <pitcut/real_closure.hpp>

#include "bindings/c/graph_calls.hpp"

struct pitcut_real_graph {
  pitcut::real::Graph graph;
};

struct pitcut_real_solver {
  pitcut::real::ClosureSolver solver;
  std::size_t nodes = 0;
};

namespace c = pitcut::c;

pitcut_status pitcut_real_graph_create(pitcut_context* context, size_t nodes,
                                       pitcut_real_graph** graph) {
  return c::create(context, graph,
                   [&] { return pitcut::real::Graph{.node_count = c::checked_node_count(nodes)}; });
}

void pitcut_real_graph_free(pitcut_real_graph* graph) { delete graph; }

pitcut_status pitcut_real_graph_add_hard_arcs(pitcut_context* context, pitcut_real_graph* graph,
                                              const uint32_t* from, const uint32_t* to,
                                              size_t count) {
  return c::add_hard_arcs(context, graph, from, to, count);
}

pitcut_status pitcut_real_graph_add_soft_arcs(pitcut_context* context, pitcut_real_graph* graph,
                                              const uint32_t* from, const uint32_t* to,
                                              const double* costs, size_t count) {
  return c::add_soft_arcs<pitcut::real::SoftArc>(context, graph, from, to, costs, count);
}

pitcut_status pitcut_real_max_closure(pitcut_context* context, const pitcut_real_graph* graph,
                                      const pitcut_options* options, const double* weights,
                                      size_t nodes, uint8_t* contains, pitcut_real_closure* closure,
                                      double* hard_flows, double* soft_flows) {
  return c::find_closure(context, graph, options, weights, nodes, contains, closure, hard_flows,
                         soft_flows);
}

pitcut_status pitcut_real_nested_closures(pitcut_context* context, const pitcut_real_graph* graph,
                                          const pitcut_options* options, const double* weights,
                                          size_t nodes, size_t rows, uint16_t* first,
                                          pitcut_real_closure* closures) {
  return c::find_nested_closures(context, graph, options, weights, nodes, rows, first, closures);
}

pitcut_status pitcut_real_solver_create(pitcut_context* context, const pitcut_real_graph* graph,
                                        int ties, pitcut_real_solver** solver) {
  return c::create_solver(context, graph, ties, solver);
}

void pitcut_real_solver_free(pitcut_real_solver* solver) { delete solver; }

pitcut_status pitcut_real_solver_solve(pitcut_context* context, pitcut_real_solver* solver,
                                       const double* weights, size_t nodes, uint8_t* contains,
                                       pitcut_real_closure* closure) {
  return c::solve_again(context, solver, weights, nodes, contains, closure);
}

pitcut_status pitcut_real_solver_fix(pitcut_context* context, pitcut_real_solver* solver,
                                     uint32_t node, int in) {
  return c::guarded(context, [&] { c::required(solver, "solver").solver.fix(node, in != 0); });
}

pitcut_status pitcut_real_solver_release(pitcut_context* context, pitcut_real_solver* solver,
                                         uint32_t node) {
  return c::guarded(context, [&] { c::required(solver, "solver").solver.release(node); });
}

pitcut_status pitcut_real_solver_fixed(pitcut_context* context, pitcut_real_solver* solver,
                                       uint32_t node, int* in) {
  return c::tell_fixed(context, solver, node, in);
}

pitcut_status pitcut_real_solver_certify(pitcut_context* context, pitcut_real_solver* solver,
                                         double* hard_flows, double* soft_flows) {
  return c::certify_closure(context, solver, hard_flows, soft_flows);
}
