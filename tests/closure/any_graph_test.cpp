// Graphs that are deep, or whose nodes mostly weigh nothing, as no mine's do.

#include <doctest/doctest.h>

#include <algorithm>
#include <pitcut/closure.hpp>
#include <pitcut/min_cut.hpp>

#include "harness/random_problems.hpp"
#include "harness/reference.hpp"
#include "solver/graphs/solve_listed.hpp"

namespace pitcut::test {
namespace {

/// Arcs join nodes that are at most a few apart.
ClosureGraph deep_graph(Dice& dice, int nodes) {
  ClosureGraph graph{.node_count = static_cast<std::size_t>(nodes)};
  const int reach = dice.between(1, 6);
  const int hard_one_in = dice.among({2, 10, 1000});
  for (int count = 3 * nodes; count > 0; --count) {
    const int from = dice.between(0, nodes - 1);
    const auto to =
        static_cast<Node>(std::clamp(from + dice.between(-reach / 2, reach), 0, nodes - 1));
    if (dice.one_in(hard_one_in)) {
      graph.hard_arcs.push_back({static_cast<Node>(from), to});
    } else {
      graph.soft_arcs.push_back({static_cast<Node>(from), to, dice.between(1, 6)});
    }
  }
  return graph;
}

std::vector<Weight> sparse_weights(Dice& dice, std::size_t nodes) {
  const int one_in = dice.among({2, 6, 20});
  std::vector<Weight> weights(nodes);
  for (Weight& weight : weights) weight = dice.one_in(one_in) ? dice.between(-12, 10) : 0;
  return weights;
}

}  // namespace

TEST_CASE("global relabels keep the invariants and both tie rules") {
  for (unsigned seed = 0; seed < 200; ++seed) {
    Dice dice(seed);
    const ClosureGraph graph = deep_graph(dice, seed % 50 == 0 ? 900 : dice.between(2, 90));
    std::vector<std::vector<Weight>> weights{sparse_weights(dice, graph.node_count)};
    while (weights.size() < 3) {
      weights.push_back(weights.back());
      for (Weight& weight : weights.back()) weight += dice.one_in(12) ? dice.between(1, 4) : 0;
    }
    for (const Ties ties : {Ties::smallest, Ties::largest}) {
      solver::Tuning tuning = checking;
      if (seed % 4 != 0) tuning.pseudoflow.work_per_node_between_relabels = seed % 2;
      const NestedClosures found = solver::solve_listed(graph, {weights.begin(), weights.end()},
                                                        {ties, {}, true}, tuning, {});
      for (std::size_t step = 1; step <= weights.size(); ++step) {
        INFO("seed ", seed, ", ", name(ties), ", step ", step);
        REQUIRE(members_of(found.first, step) == reference_closure(graph, weights[step - 1], ties));
      }
    }
  }
}

TEST_CASE("a solver that has relabelled globally can still be revised") {
  for (unsigned seed = 0; seed < 60; ++seed) {
    Dice dice(seed);
    const ClosureGraph graph = deep_graph(dice, dice.between(60, 150));
    for (const Ties ties : {Ties::smallest, Ties::largest}) {
      ClosureSolver solver(graph, ties);
      std::vector<Weight> weights = sparse_weights(dice, graph.node_count);
      for (int revision = 0; revision < 6; ++revision) {
        INFO("seed ", seed, ", ", name(ties), ", revision ", revision);
        REQUIRE(solver.solve(weights).contains == reference_closure(graph, weights, ties));
        for (Weight& weight : weights) {
          if (dice.one_in(10)) weight = dice.one_in(2) ? 0 : dice.between(-12, 10);
        }
      }
    }
  }
}

// In quadratic time, each of these takes minutes.
TEST_CASE("long chains and paths take our engines linear time") {
  constexpr Node length = 200'000;
  FlowNetwork chain{.node_count = length + 2, .source = length, .sink = length + 1};
  FlowNetwork path = chain;
  for (Node node = 0; node + 1 < length; ++node) {
    chain.arcs.insert(chain.arcs.end(), {{chain.source, node, 1}, {node, node + 1, length}});
    path.arcs.push_back({node, node + 1, node == length - 9 ? 3 : 5});
  }
  chain.arcs.push_back({length - 1, chain.sink, length});
  path.arcs.insert(path.arcs.end(), {{path.source, 0, 7}, {length - 1, path.sink, 7}});
  for (const Engine engine : {Engine::pseudoflow, Engine::push_relabel}) {
    CHECK(min_cut(chain, {.algorithm = {engine}}).capacity == length - 1);
    CHECK(min_cut(path, {.algorithm = {engine}}).capacity == 3);
  }
}

}  // namespace pitcut::test
