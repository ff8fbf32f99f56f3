#include "closure/ratchet.hpp"

#include <doctest/doctest.h>

#include <vector>

#include "harness/random_problems.hpp"
#include "harness/reference.hpp"

namespace pitcut::test {
namespace {

struct RatchetOnGraph final : closure::Weights {
  RatchetOnGraph(const ClosureGraph& graph, std::vector<Weight> first)
      : weights(std::move(first)),
        network(graph.node_count, {}, graph.hard_arcs, graph.soft_arcs),
        ratchet(problem(), true, [](Node) { return false; }) {}

  [[nodiscard]] Weight at(Node node, closure::Rank /*step*/) const override {
    return weights[node];
  }
  [[nodiscard]] closure::Problem problem() const {
    closure::Problem result{.network = network, .weights = *this, .seed_groups = {{}}};
    for (Node node = 0; node < weights.size(); ++node) result.seed_groups[0].push_back(node);
    return result;
  }
  void set(Node node, Weight weight) {
    weights[node] = weight;
    ratchet.reweigh(node);
  }
  auto run() {
    const Context context;
    closure::Monitor monitor(context, "");
    return ratchet.run({monitor, 0});
  }

  std::vector<Weight> weights;
  closure::Network network;
  closure::Ratchet ratchet;
};

TEST_CASE("a ratchet adds the best closure of what is left, as weights rise and fall") {
  int later_gains = 0;
  for (unsigned seed = 0; seed < 150; ++seed) {
    INFO("seed ", seed);
    Dice dice(seed);
    const ClosureGraph graph = random_graph(dice, 40);
    RatchetOnGraph solver(graph, std::vector<Weight>(graph.node_count, -3));
    Members taken(graph.node_count);
    for (int round = 0; round < 8; ++round) {
      std::vector<Weight> forcing = solver.weights;
      for (Node node = 0; node < taken.size(); ++node)
        forcing[node] += taken[node] * Weight{1'000'000};
      const std::vector<Node> added = solver.run().value();
      for (const Node node : added) taken[node] = 1;
      REQUIRE(taken == reference_closure(graph, forcing, Ties::smallest));
      later_gains += round > 1 && !added.empty();
      for (Node node = 0; node < taken.size(); ++node) {
        if (dice.one_in(3)) solver.set(node, dice.between(-12, 6));
        if (dice.one_in(5)) solver.ratchet.empty_hard_arcs(node);
      }
    }
  }
  CHECK(later_gains > 200);
}

TEST_CASE("a ratchet gives up before an amount overflows") {
  RatchetOnGraph solver({.node_count = 3, .hard_arcs = {{0, 1}, {1, 2}}}, {5, -1, -9});
  REQUIRE(solver.run().value().empty());
  solver.set(0, max_total_weight);
  solver.set(1, max_total_weight);
  CHECK_FALSE(solver.run().has_value());
}

}  // namespace
}  // namespace pitcut::test
