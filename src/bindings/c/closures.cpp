#include <algorithm>
#include <limits>
#include <pitcut/closure.hpp>

#include "bindings/c/boundary.hpp"

struct pitcut_graph {
  pitcut::ClosureGraph graph;
};

struct pitcut_closure_solver {
  pitcut::ClosureSolver solver;
  std::size_t nodes = 0;
};

namespace pitcut::c {
namespace {

ClosureOptions closure_options(const pitcut_options* options) {
  if (options == nullptr) return {};
  const SolveOptions& given = options->solve;
  if (options->has_factors || given.every_pit || given.min_width) {
    refuse("factors and a minimum width apply to mines, and not to graphs");
  }
  return {.ties = given.ties, .algorithm = given.algorithm, .certify = given.certify};
}

/// Checks the places for a closure, and only then finds it with `solve`.
template <class Solve>
void deliver_closure(std::size_t nodes, std::uint8_t* contains, Weight* objective, Solve solve) {
  const auto flags = array(contains, nodes, "contains");
  Weight& total = required(objective, "objective");
  const Closure closure = solve();
  std::ranges::copy(closure.contains, flags.begin());
  total = closure.objective;
}

template <class Arc>
void append_arcs(std::vector<Arc>& to, const std::vector<Arc>& more) {
  to.insert(to.end(), more.begin(), more.end());
}

}  // namespace
}  // namespace pitcut::c

namespace c = pitcut::c;

pitcut_status pitcut_graph_create(pitcut_context* context, size_t nodes, pitcut_graph** graph) {
  return c::create(context, graph, [&] {
    constexpr size_t most = std::numeric_limits<pitcut::Node>::max();
    if (nodes > most) c::refuse("'nodes' is {}; it can be at most {}", nodes, most);
    return pitcut::ClosureGraph{.node_count = nodes};
  });
}

void pitcut_graph_free(pitcut_graph* graph) { delete graph; }

pitcut_status pitcut_graph_add_hard_arcs(pitcut_context* context, pitcut_graph* graph,
                                         const uint32_t* from, const uint32_t* to, size_t count) {
  return c::guarded(context, [&] {
    pitcut::ClosureGraph& target = c::required(graph, "graph").graph;
    const auto arc = [](size_t, pitcut::Node tail, pitcut::Node head) {
      return pitcut::HardArc{tail, head};
    };
    c::append_arcs(target.hard_arcs, c::arcs(from, to, count, target.node_count, arc));
  });
}

pitcut_status pitcut_graph_add_soft_arcs(pitcut_context* context, pitcut_graph* graph,
                                         const uint32_t* from, const uint32_t* to,
                                         const int64_t* costs, size_t count) {
  return c::guarded(context, [&] {
    pitcut::ClosureGraph& target = c::required(graph, "graph").graph;
    const auto cost = c::array(costs, count, "costs");
    const auto arc = [&](size_t n, pitcut::Node tail, pitcut::Node head) {
      if (cost[n] < 0) c::refuse("arc {} costs {}; a cost cannot be negative", n, cost[n]);
      return pitcut::SoftArc{tail, head, cost[n]};
    };
    c::append_arcs(target.soft_arcs, c::arcs(from, to, count, target.node_count, arc));
  });
}

pitcut_status pitcut_max_closure(pitcut_context* context, const pitcut_graph* graph,
                                 const pitcut_options* options, const int64_t* weights,
                                 size_t nodes, uint8_t* contains, int64_t* objective) {
  return c::guarded(context, [&] {
    const pitcut::ClosureGraph& arcs = c::required(graph, "graph").graph;
    const auto given = c::array(weights, nodes, arcs.node_count, "weights");
    c::deliver_closure(nodes, contains, objective, [&] {
      return pitcut::max_closure(arcs, given, c::closure_options(options), c::lend(context));
    });
  });
}

pitcut_status pitcut_nested_closures(pitcut_context* context, const pitcut_graph* graph,
                                     const pitcut_options* options, const int64_t* weights,
                                     size_t nodes, size_t rows, uint16_t* first,
                                     int64_t* objectives) {
  return c::guarded(context, [&] {
    const pitcut::ClosureGraph& arcs = c::required(graph, "graph").graph;
    if (rows == 0 || rows > pitcut::max_factors) {
      c::refuse("'rows' is {}; it must be from 1 to {}", rows, pitcut::max_factors);
    }
    const auto numbers = c::array(first, nodes, arcs.node_count, "first");
    const auto totals = c::array(objectives, rows, "objectives");
    const auto given = c::array(weights, rows * nodes, "weights");
    std::vector<std::vector<pitcut::Weight>> by_row;
    for (size_t row = 0; row < rows; ++row) {
      const auto weights_of_row = given.subspan(row * nodes, nodes);
      by_row.emplace_back(weights_of_row.begin(), weights_of_row.end());
    }
    const auto closures =
        pitcut::nested_closures(arcs, by_row, c::closure_options(options), c::lend(context));
    std::ranges::copy(closures.first, numbers.begin());
    std::ranges::copy(closures.objectives, totals.begin());
  });
}

pitcut_status pitcut_closure_solver_create(pitcut_context* context, const pitcut_graph* graph,
                                           int ties, pitcut_closure_solver** solver) {
  return c::create(context, solver, [&] {
    const pitcut::ClosureGraph& arcs = c::required(graph, "graph").graph;
    const pitcut::Ties rule = c::choice(ties, pitcut::Ties::largest, "ties");
    return c::on_threads_of(context, [&] {
      return pitcut_closure_solver{pitcut::ClosureSolver(arcs, rule), arcs.node_count};
    });
  });
}

void pitcut_closure_solver_free(pitcut_closure_solver* solver) { delete solver; }

pitcut_status pitcut_closure_solver_solve(pitcut_context* context, pitcut_closure_solver* solver,
                                          const int64_t* weights, size_t nodes, uint8_t* contains,
                                          int64_t* objective) {
  return c::guarded(context, [&] {
    const auto given = c::array(weights, nodes, c::required(solver, "solver").nodes, "weights");
    c::deliver_closure(nodes, contains, objective,
                       [&] { return solver->solver.solve(given, c::lend(context)); });
  });
}
