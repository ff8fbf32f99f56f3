#include "solver/guess.hpp"

#include <doctest/doctest.h>

#include "closure/listed_graph.hpp"
#include "harness/random_problems.hpp"
#include "harness/reference.hpp"
#include "solver/methods.hpp"

namespace pitcut::test {
namespace {

struct GuessedGraph final : closure::Weights {
  GuessedGraph(closure::Network arcs, std::vector<std::vector<Weight>> rising)
      : network(std::move(arcs)), weights(std::move(rising)) {}
  GuessedGraph(const ClosureGraph& graph, std::vector<std::vector<Weight>> rising)
      : GuessedGraph(closure::listed_network(graph), std::move(rising)) {}

  [[nodiscard]] Weight at(Node node, closure::Step step) const override {
    return weights[step - 1][node];
  }

  /// `stage()` gives each node's stage, in each half of the guess.
  template <class NextStage>
  closure::Ranks solve(Ties ties, const std::vector<closure::Step>& steps,
                       const NextStage& stage) const {
    closure::Problem problem{network, *this, static_cast<closure::Rank>(steps.back()), ties, {{}}};
    solver::Guess guess{steps, closure::NodeBytes(network), closure::NodeBytes(network)};
    for (Node node = 0; node < network.node_count(); ++node) {
      if (closure::is_seed(at(node, 1), at(node, steps.back()), ties))
        problem.seed_groups[0].push_back(node);
      guess.inner[node] = stage();
      guess.outer[node] = stage();
    }
    solver::Run run{.tuning = checking};
    return solver::solve_nested(problem, run, {}, std::move(guess));
  }

  closure::Network network;
  std::vector<std::vector<Weight>> weights;
};

}  // namespace

TEST_CASE("a guess made at random is corrected to the reference's closures") {
  for (unsigned seed = 0; seed < 300; ++seed) {
    Dice dice(seed);
    const ClosureGraph graph = random_graph(dice, 40);
    const GuessedGraph guessed(graph, random_rising_weights(dice, graph.node_count, 4));
    const auto steps = dice.among<std::vector<closure::Step>>({{4}, {1, 4}, {2, 3, 4}});
    for (const Ties ties : {Ties::smallest, Ties::largest}) {
      const closure::Ranks ranks = guessed.solve(ties, steps, [&] {
        return solver::stage::first + dice.between(0, static_cast<int>(steps.size()));
      });
      for (closure::Rank step = 1; step <= 4; ++step) {
        INFO("seed ", seed, ", ", name(ties), ", step ", step);
        Members found;
        for (const closure::Rank rank : ranks) found.push_back(rank <= step ? 1 : 0);
        REQUIRE(found == reference_closure(graph, guessed.weights[step - 1], ties));
      }
    }
  }
}

TEST_CASE("a guess that holds more loss than can be added up is still corrected") {
  ClosureGraph graph{.node_count = 10};
  for (Node node = 0; node < 8; ++node) graph.hard_arcs.push_back({node, node + 1});
  std::vector<Weight> weights(10, -max_total_weight);
  weights[0] = weights[9] = 5;
  const closure::Ranks ranks = GuessedGraph(graph, {weights}).solve(Ties::smallest, {1}, [] {
    return solver::stage::first;
  });
  for (Node node = 0; node < 10; ++node)
    CHECK(ranks[node] == (node == 9 ? 1 : closure::rank::open));
}

TEST_CASE("so is one whose implicit arcs would gather that loss in one node") {
  constexpr Node length = 10;
  std::vector<std::uint8_t> roles(length + 1, closure::role::present);
  roles.back() = 0;
  std::vector<Weight> weights(length + 1, -max_total_weight);
  weights[0] = weights[length - 1] = 5;
  closure::Network chain(length + 1, {.roles = std::move(roles), .stencils = {{1}}}, {}, {});
  const GuessedGraph guessed(std::move(chain), {weights});
  constexpr solver::Stage in_none = solver::stage::first + 1;  // which leaves it all to the band
  for (const solver::Stage inner : {solver::stage::first, in_none}) {
    std::size_t calls = 0;
    const closure::Ranks ranks = guessed.solve(Ties::smallest, {1}, [&] {
      if (calls / 2 == length) return solver::stage::void_node;
      return calls++ % 2 == 0 ? inner : solver::stage::first;
    });
    for (Node node = 0; node < length; ++node)
      CHECK(ranks[node] == (node == length - 1 ? 1 : closure::rank::open));
  }
}

}  // namespace pitcut::test
