#include <array>
#include <cstdint>

#include "bindings/c_handles.hpp"

namespace pitcut::test {
namespace {

/// Node 0 requires node 1, and pays 2 unless it has node 2.
struct ThreeNodes : CFixture {
  using Weights = std::array<std::int64_t, 3>;
  using Flags = std::array<std::uint8_t, 3>;

  ThreeNodes() {
    const std::array<std::uint32_t, 3> node{0, 1, 2};
    const std::int64_t cost = 2;
    ok(pitcut_graph_create(context, 3, graph.out()));
    ok(pitcut_graph_add_hard_arcs(context, graph, &node[0], &node[1], 1));
    ok(pitcut_graph_add_soft_arcs(context, graph, &node[0], &node[2], &cost, 1));
  }

  pitcut_status solve(const Weights& weights) {
    return pitcut_max_closure(context, graph, options, weights.data(), 3, contains.data(),
                              &objective);
  }

  Owned<pitcut_graph, pitcut_graph_free> graph;
  Flags contains{};
  std::int64_t objective = -1;
};

TEST_CASE_FIXTURE(ThreeNodes, "C: a maximum closure under each tie rule") {
  ok(solve({9, -3, -2}));
  CHECK(objective == 4);
  CHECK(contains == Flags{1, 1, 0});
  ok(pitcut_options_set_ties(context, options, PITCUT_TIES_LARGEST));
  ok(solve({9, -3, -2}));
  CHECK(contains == Flags{1, 1, 1});
}

TEST_CASE_FIXTURE(ThreeNodes, "C: nested closures") {
  const std::array<std::int64_t, 9> weights{4, -3, -5, 9, -3, -5, 9, -3, -1};
  std::array<std::uint16_t, 3> first{};
  Weights objectives{};
  ok(pitcut_nested_closures(context, graph, nullptr, weights.data(), 3, 3, first.data(),
                            objectives.data()));
  CHECK(first == std::array<std::uint16_t, 3>{2, 2, 3});
  CHECK(objectives == Weights{0, 4, 5});
}

TEST_CASE_FIXTURE(ThreeNodes, "C: a closure solver follows weights up and down") {
  Owned<pitcut_closure_solver, pitcut_closure_solver_free> solver;
  ok(pitcut_closure_solver_create(context, graph, PITCUT_TIES_SMALLEST, solver.out()));
  for (const auto& [ore, best] : {std::pair(9, 5), {3, 0}, {6, 2}}) {
    ok(pitcut_closure_solver_solve(context, solver, Weights{ore, -3, -1}.data(), 3, contains.data(),
                                   &objective));
    CHECK(objective == best);
    CHECK(contains == (best > 0 ? Flags{1, 1, 1} : Flags{}));
  }
}

TEST_CASE_FIXTURE(ThreeNodes, "C: bad arguments for a graph give a status") {
  const std::array<std::uint32_t, 2> nodes{1, 3};
  const std::int64_t negative = -1;
  refused(pitcut_graph_add_hard_arcs(context, graph, nodes.data(), nodes.data(), 2), "arc 1");
  refused(pitcut_graph_add_hard_arcs(context, graph, nullptr, nodes.data(), 1), "'from' is NULL");
  refused(pitcut_graph_add_soft_arcs(context, graph, nodes.data(), nodes.data(), &negative, 1),
          "negative");
  refused(pitcut_max_closure(context, graph, nullptr, &negative, 1, contains.data(), &objective),
          "needs 3");
  refused(pitcut_max_closure(context, graph, nullptr, Weights{}.data(), 3, nullptr, &objective),
          "'contains' is NULL");
  CHECK(solve({INT64_MAX, INT64_MAX, 0}) == PITCUT_INVALID_INPUT);
  ok(pitcut_options_set_min_width(context, options, 2));
  refused(solve({}), "not to graphs");
  CHECK(objective == -1);
  refused(pitcut_graph_create(context, SIZE_MAX, graph.out()), "at most");
}

TEST_CASE_FIXTURE(ThreeNodes, "C: the flow of a closure, and of a solver with a fixed node") {
  const Weights weights{9, -3, -5};
  std::int64_t hard = 0;
  std::int64_t soft = 0;
  ok(pitcut_max_closure_flow(context, graph, options, weights.data(), 3, contains.data(),
                             &objective, &hard, &soft));
  CHECK(hard >= 3);
  CHECK(soft == 2);

  Owned<pitcut_closure_solver, pitcut_closure_solver_free> solver;
  ok(pitcut_closure_solver_create(context, graph, PITCUT_TIES_SMALLEST, solver.out()));
  refused(pitcut_closure_solver_certify(context, solver, nullptr, nullptr), "solve first");
  ok(pitcut_closure_solver_fix(context, solver, 1, 0));
  refused(pitcut_closure_solver_fix(context, solver, 0, 1), "requires a node that is fixed out");
  int in = 1;
  ok(pitcut_closure_solver_fixed(context, solver, 0, &in));
  CHECK(in == 0);
  ok(pitcut_closure_solver_release(context, solver, 1));
  ok(pitcut_closure_solver_fix(context, solver, 2, 1));
  ok(pitcut_closure_solver_solve(context, solver, weights.data(), 3, contains.data(), &objective));
  CHECK(objective == 1);
  ok(pitcut_closure_solver_certify(context, solver, &hard, nullptr));
}

TEST_CASE_FIXTURE(CFixture, "C: a minimum cut and its flow") {
  const std::array<std::uint32_t, 4> from{0, 1, 0, 2};
  const std::array<std::uint32_t, 4> to{1, 3, 2, 3};
  const std::array<std::int64_t, 4> capacities{5, 2, 1, 7};
  std::array<std::uint8_t, 4> side{};
  std::array<std::int64_t, 4> flows{};
  std::int64_t capacity = 0;
  const auto cut_at = [&](std::uint32_t sink) {
    return pitcut_min_cut(context, options, 4, 0, sink, from.data(), to.data(), capacities.data(),
                          4, side.data(), &capacity, flows.data());
  };
  ok(cut_at(3));
  CHECK(capacity == 3);
  CHECK(side == std::array<std::uint8_t, 4>{1, 1, 0, 0});
  CHECK(flows == std::array<std::int64_t, 4>{2, 2, 1, 1});
  refused(cut_at(0), "two different nodes");
}

TEST_CASE_FIXTURE(CFixture, "C: real weights, once, nested and again") {
  const std::array<std::uint32_t, 3> node{0, 1, 2};
  const double cost = 0.25;
  Owned<pitcut_real_graph, pitcut_real_graph_free> graph;
  ok(pitcut_real_graph_create(context, 3, graph.out()));
  ok(pitcut_real_graph_add_hard_arcs(context, graph, &node[0], &node[1], 1));
  ok(pitcut_real_graph_add_soft_arcs(context, graph, &node[0], &node[2], &cost, 1));
  const std::array weights{1.5, -0.5, -2.0, 1.5, -0.5, -0.125};
  std::array<std::uint8_t, 3> contains{};
  std::array<pitcut_real_closure, 2> found{};
  double soft = 0;
  ok(pitcut_real_max_closure(context, graph, options, weights.data(), 3, contains.data(), &found[0],
                             nullptr, &soft));
  CHECK(found[0].objective == 0.75);
  CHECK(found[0].error == 0);
  CHECK(soft == cost);

  std::array<std::uint16_t, 3> first{};
  ok(pitcut_real_nested_closures(context, graph, options, weights.data(), 3, 2, first.data(),
                                 found.data()));
  CHECK(first == std::array<std::uint16_t, 3>{1, 1, 2});
  CHECK(found[1].objective == 0.875);

  Owned<pitcut_real_solver, pitcut_real_solver_free> solver;
  ok(pitcut_real_solver_create(context, graph, PITCUT_TIES_SMALLEST, solver.out()));
  ok(pitcut_real_solver_fix(context, solver, 2, 1));
  ok(pitcut_real_solver_solve(context, solver, weights.data(), 3, contains.data(), &found[0]));
  CHECK(found[0].objective == -1);
  ok(pitcut_real_solver_certify(context, solver, nullptr, nullptr));
  ok(pitcut_real_solver_release(context, solver, 2));
  int in = 0;
  ok(pitcut_real_solver_fixed(context, solver, 2, &in));
  CHECK(in == -1);
}

}  // namespace
}  // namespace pitcut::test
