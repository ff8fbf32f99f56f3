#include <doctest/doctest.h>

#include <pitcut/closure.hpp>

#include "harness/dice.hpp"
#include "solver/resolver.hpp"

namespace pitcut::test {
namespace {

/// The same network as a stack, with every arc listed.
ClosureGraph listed_in_full(const ClosureGraph& layer, const std::vector<double>& scales) {
  const auto size = static_cast<Node>(layer.node_count);
  ClosureGraph graph{size * scales.size()};
  for (Node number = 0; number < scales.size(); ++number) {
    const Node first = number * size;
    for (const HardArc arc : layer.hard_arcs) {
      graph.hard_arcs.push_back({first + arc.from, first + arc.to});
    }
    for (const SoftArc arc : layer.soft_arcs) {
      const auto cost = static_cast<Weight>(static_cast<double>(arc.cost) * scales[number]);
      graph.soft_arcs.push_back({first + arc.from, first + arc.to, cost});
    }
    for (Node node = first; node < first + size && number + 1 < scales.size(); ++node) {
      graph.hard_arcs.push_back({node, node + size});
    }
  }
  return graph;
}

TEST_CASE("a stack of layers has the closures of its arcs listed in full") {
  for (unsigned seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    ClosureGraph layer{static_cast<std::size_t>(dice.between(1, 30))};
    const auto any_node = [&] { return dice.cell(layer.node_count); };
    for (int n = dice.roll(layer.node_count); n > 0; --n) {
      layer.hard_arcs.push_back({any_node(), any_node()});
    }
    for (int n = dice.roll(3 * layer.node_count); n > 0; --n) {
      layer.soft_arcs.push_back({any_node(), any_node(), dice.roll(9)});
    }
    std::vector<double> scales(dice.between(1, 5));
    for (double& scale : scales) scale = dice.among({0.0, 0.3, 1.0, 2.5});
    const ClosureGraph full = listed_in_full(layer, scales);

    const closure::Network stack({layer.node_count, {}, layer.hard_arcs, layer.soft_arcs}, scales);
    const Ties ties = dice.among({Ties::smallest, Ties::largest});
    solver::Resolver resolver(stack, ties, {}, {});
    for (int round = 0; round < 4; ++round) {
      std::vector<Weight> weights(full.node_count);
      for (Weight& weight : weights) weight = dice.between(-12, 10);
      const Closure expected =
          max_closure(full, weights, {.ties = ties, .algorithm = {Engine::boost}});
      weights.resize(stack.node_count());
      resolver.solve(weights, {});
      std::vector<std::uint8_t> found;
      for (Node node = 0; node < full.node_count; ++node) found.push_back(resolver.contains(node));
      REQUIRE(found == expected.contains);
      const closure::WeightTable table({weights});
      resolver.certify({.network = stack, .weights = table});
    }
  }
}

}  // namespace
}  // namespace pitcut::test
