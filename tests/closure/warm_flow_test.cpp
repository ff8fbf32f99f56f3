#include "solver/warm_flow.hpp"

#include <doctest/doctest.h>

#include <vector>

#include "harness/random_problems.hpp"
#include "harness/reference.hpp"

namespace pitcut::test {
namespace {

struct GrowingClosure final : closure::Weights {
  GrowingClosure(const ClosureGraph& graph, std::vector<Weight> first)
      : weights(std::move(first)),
        network(graph.node_count, {}, graph.hard_arcs, graph.soft_arcs),
        flow(problem(), solver::TakenNodes::stay, {}, {monitor, 0}) {}

  [[nodiscard]] Weight at(Node node, closure::Step /*step*/) const override {
    return weights[node];
  }
  [[nodiscard]] closure::Problem problem() const {
    closure::Problem result{.network = network, .weights = *this, .seed_groups = {{}}};
    for (Node node = 0; node < weights.size(); ++node) result.seed_groups[0].push_back(node);
    return result;
  }
  void set(Node node, Weight weight) {
    weights[node] = weight;
    flow.reweigh(node);
  }
  bool run() { return flow.run({monitor, 0}); }

  Context context;
  closure::Monitor monitor{context, ""};
  std::vector<Weight> weights;
  closure::Network network;
  solver::WarmFlow flow;
};

TEST_CASE(
    "a flow whose taken nodes stay adds the best closure of what is left, as weights rise and "
    "fall") {
  int later_gains = 0;
  for (unsigned seed = 0; seed < 150; ++seed) {
    INFO("seed ", seed);
    Dice dice(seed);
    const ClosureGraph graph = random_graph(dice, 40);
    GrowingClosure growing(graph, std::vector<Weight>(graph.node_count, -3));
    Members taken(graph.node_count);
    for (int round = 0; round < 8; ++round) {
      std::vector<Weight> forcing = growing.weights;
      for (Node node = 0; node < taken.size(); ++node)
        forcing[node] += taken[node] * Weight{1'000'000};
      if (round > 0) REQUIRE(growing.run());
      const std::vector<Node> added = growing.flow.joined();
      for (const Node node : added) taken[node] = 1;
      REQUIRE(taken == reference_closure(graph, forcing, Ties::smallest));
      later_gains += round > 1 && !added.empty();
      for (Node node = 0; node < taken.size(); ++node) {
        if (dice.one_in(3)) growing.set(node, dice.between(-12, 6));
        if (dice.one_in(5)) growing.flow.empty_hard_arcs(node);
      }
    }
  }
  CHECK(later_gains > 200);
}

TEST_CASE("a warm flow gives up before an amount overflows") {
  GrowingClosure growing({.node_count = 3, .hard_arcs = {{0, 1}, {1, 2}}}, {5, -1, -9});
  REQUIRE(growing.flow.joined().empty());
  growing.set(0, max_total_weight);
  growing.set(1, max_total_weight);
  CHECK_FALSE(growing.run());
}

}  // namespace
}  // namespace pitcut::test
