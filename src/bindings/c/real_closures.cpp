#include <pitcut/real_closure.hpp>

#include "bindings/c/graph_calls.hpp"

struct pitcut_real_graph {
  pitcut::real::Graph graph;
};

struct pitcut_real_solver {
  pitcut::real::ClosureSolver solver;
  std::size_t nodes = 0;
};

namespace pitcut::c {
namespace {

/// Checks the places for a closure, and only then finds it with `solve`.
template <class Solve>
real::ArcFlows deliver_real_closure(std::size_t nodes, std::uint8_t* contains,
                                    pitcut_real_closure* closure, Solve solve) {
  const auto flags = array(contains, nodes, "contains");
  pitcut_real_closure& figures = required(closure, "closure");
  real::Closure found = solve();
  std::ranges::copy(found.contains, flags.begin());
  figures = {found.objective, found.error, found.unit};
  return std::move(found.flow);
}

}  // namespace
}  // namespace pitcut::c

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
  return c::guarded(context, [&] {
    const pitcut::real::Graph& arcs = c::required(graph, "graph").graph;
    const auto given = c::array(weights, nodes, arcs.node_count, "weights");
    const auto chosen = c::closure_options(options, hard_flows != nullptr || soft_flows != nullptr);
    const auto flows = c::deliver_real_closure(nodes, contains, closure, [&] {
      return pitcut::real::max_closure(arcs, given, chosen, c::lend(context));
    });
    c::deliver_flows(flows, hard_flows, soft_flows);
  });
}

pitcut_status pitcut_real_nested_closures(pitcut_context* context, const pitcut_real_graph* graph,
                                          const pitcut_options* options, const double* weights,
                                          size_t nodes, size_t rows, uint16_t* first,
                                          pitcut_real_closure* closures) {
  return c::guarded(context, [&] {
    const pitcut::real::Graph& arcs = c::required(graph, "graph").graph;
    const auto numbers = c::array(first, nodes, arcs.node_count, "first");
    const auto by_row = c::rows_of(weights, nodes, rows);
    const auto figures = c::array(closures, rows, "closures");
    const auto found =
        pitcut::real::nested_closures(arcs, by_row, c::closure_options(options), c::lend(context));
    std::ranges::copy(found.first, numbers.begin());
    for (size_t row = 0; row < rows; ++row) {
      figures[row] = {found.objectives[row], found.error, found.unit};
    }
  });
}

pitcut_status pitcut_real_solver_create(pitcut_context* context, const pitcut_real_graph* graph,
                                        int ties, pitcut_real_solver** solver) {
  return c::create_solver(context, graph, ties, solver);
}

void pitcut_real_solver_free(pitcut_real_solver* solver) { delete solver; }

pitcut_status pitcut_real_solver_solve(pitcut_context* context, pitcut_real_solver* solver,
                                       const double* weights, size_t nodes, uint8_t* contains,
                                       pitcut_real_closure* closure) {
  return c::guarded(context, [&] {
    const auto given = c::array(weights, nodes, c::required(solver, "solver").nodes, "weights");
    c::deliver_real_closure(nodes, contains, closure,
                            [&] { return solver->solver.solve(given, c::lend(context)); });
  });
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
  return c::guarded(context, [&] {
    const auto flows = c::required(solver, "solver").solver.certify(c::lend(context));
    c::deliver_flows(flows, hard_flows, soft_flows);
  });
}
