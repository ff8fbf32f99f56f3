// One template holds every engine × graph × method × tie rule × thread count to the reference.

#include <doctest/doctest.h>

#include <pitcut/closure.hpp>

#include "harness/random_problems.hpp"
#include "harness/reference.hpp"
#include "pits/pit_solve.hpp"
#include "solver/graphs/solve_listed.hpp"

namespace pitcut::test {
namespace {

struct Answer {
  std::vector<std::uint16_t> first;
  RunRecord ran;
};

struct RandomGraph {
  static constexpr unsigned seeds = 40;

  explicit RandomGraph(Dice dice)
      : graph(random_graph(dice, 60)),
        weights(random_rising_weights(dice, graph.node_count, dice.among({1, 3, 5, 40}))) {}

  [[nodiscard]] std::vector<std::uint16_t> expected(Ties ties) const {
    std::vector<std::uint16_t> first(graph.node_count);
    for (std::size_t step = weights.size(); step > 0; --step) {
      const Members members = reference_closure(graph, weights[step - 1], ties);
      for (Node node = 0; node < first.size(); ++node)
        first[node] = members[node] ? step : first[node];
    }
    return first;
  }

  [[nodiscard]] Answer solved(Ties ties, Algorithm algorithm, int threads,
                              const solver::Tuning& tuning = checking) const {
    const auto found = solver::solve_listed(graph, {weights.begin(), weights.end()},
                                            {ties, algorithm}, tuning, {.threads = threads});
    return {found.first, found.ran};
  }

  ClosureGraph graph;
  std::vector<std::vector<Weight>> weights;
};

struct RandomGrid {
  static constexpr unsigned seeds = 25;

  explicit RandomGrid(Dice dice)
      : mine(random_mine(dice, {7, 6, 5})), factors(random_factors(dice, 4)) {}

  [[nodiscard]] std::vector<std::uint16_t> expected(Ties ties) const {
    return reference_pits(mine, factors, ties);
  }

  [[nodiscard]] Answer solved(Ties ties, Algorithm algorithm, int threads,
                              const solver::Tuning& tuning = checking) const {
    const auto found =
        pits::solve_with(tuning, mine, {factors, ties, algorithm}, {.threads = threads});
    return {found.pit_of_cell, found.ran};
  }

  Mine mine;
  std::vector<Factor> factors;
};

}  // namespace

TEST_CASE_TEMPLATE("every algorithm gives the reference's answer", Instance, RandomGraph,
                   RandomGrid) {
  for (unsigned seed = 0; seed < Instance::seeds; ++seed) {
    const Instance instance{Dice(seed)};
    for (const Ties ties : {Ties::smallest, Ties::largest}) {
      const auto expected = instance.expected(ties);
      for (const Algorithm algorithm : all_algorithms()) {
        for (const int threads : {1, 4}) {
          INFO("seed ", seed, ", ", name(ties), ", ", describe(algorithm), ", threads ", threads);
          const Answer answer = instance.solved(ties, algorithm, threads);
          REQUIRE(answer.first == expected);
          const bool cannot_warm =
              algorithm.engine == Engine::boost && algorithm.method == Method::warm;
          CHECK(answer.ran.method == (cannot_warm ? Method::iterative : algorithm.method));
          CHECK(answer.ran.engine == algorithm.engine);
          CHECK(answer.ran.graph == algorithm.graph);
          CHECK(answer.ran.threads == threads);
        }
      }
    }
  }
}

TEST_CASE_TEMPLATE("short ascents, with many levels of rings, give the reference's answer",
                   Instance, RandomGraph, RandomGrid) {
  std::uint64_t rings = 0;
  for (unsigned seed = 0; seed < Instance::seeds; ++seed) {
    const Instance instance{Dice(seed)};
    const Ties ties = seed % 3 == 0 ? Ties::largest : Ties::smallest;
    const auto expected = instance.expected(ties);
    const solver::Tuning tuning{.check_invariants = true, .max_steps_per_ascent = 2 + seed % 2};
    for (const Engine engine : {Engine::pseudoflow, Engine::push_relabel}) {
      for (const int threads : {1, 4}) {
        INFO("seed ", seed, ", ", name(engine), ", threads ", threads);
        const Answer answer = instance.solved(ties, {engine}, threads, tuning);
        REQUIRE(answer.first == expected);
        rings += answer.ran.independent_parts;
      }
    }
  }
  CHECK(rings > 10);
}

}  // namespace pitcut::test
