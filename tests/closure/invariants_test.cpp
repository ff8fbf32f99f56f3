#include <doctest/doctest.h>

#include <pitcut/error.hpp>

#include "closure/engines/pseudoflow/pseudoflow.hpp"
#include "closure/engines/push_relabel/push_relabel.hpp"

namespace pitcut::test {
namespace {

/// Node 0 requires node 1, which requires node 2, and cannot pay for both.
struct ShortChain final : closure::Weights {
  [[nodiscard]] Weight at(Node node, closure::Rank /*step*/) const override {
    return weights[node];
  }

  std::vector<Weight> weights{5, -2, -9};
  closure::Network network{3, {}, std::vector<HardArc>{{0, 1}, {1, 2}}, {}};
  closure::Problem problem{.network = network, .weights = *this, .seed_groups = {{0}}};
  closure::Ranks ranks = closure::initial_ranks(problem);
  closure::Part part = closure::whole_open_part(problem, ranks, {1});
  Context context;
  closure::Monitor monitor{context, "solving"};
  closure::Progress progress{monitor, 1};
};

}  // namespace

TEST_CASE("the pseudoflow engine's check names the invariant that is broken") {
  ShortChain chain;
  closure::SlotMap slots(3);
  closure::Pseudoflow solver(chain.problem, slots, true);
  solver.start(chain.part, chain.ranks);
  REQUIRE(solver.run(chain.progress).empty());
  solver.check_invariants(chain.part);

  SUBCASE("a weight changes behind its back") {
    ++chain.weights[1];
    CHECK_THROWS_WITH_AS(solver.check_invariants(chain.part),
                         doctest::Contains("node 1: only a root has an excess"), Error);
  }
  SUBCASE("a deficit is taken off label 0") {
    std::vector<closure::Slot> lowered;
    solver.lower(slots[2], lowered);
    CHECK_THROWS_WITH_AS(solver.check_invariants(chain.part),
                         doctest::Contains("node 2: a deficit has label 0"), Error);
  }
}

TEST_CASE("the push-relabel engine's check names the invariant that is broken") {
  const ShortChain chain;
  const closure::Subgraph graph = closure::SubgraphCutter(chain.network, "test", 0)
                                      .cut(chain.part, chain.ranks, chain.progress);
  closure::PushRelabel solver(graph);
  for (Node node = 0; node < 3; ++node) solver.add_excess(node, chain.weights[node]);
  REQUIRE(solver.run(Ties::smallest, chain.progress).empty());
  solver.check_invariants();

  solver.add_excess(0, -1);  // weights may only rise
  CHECK_THROWS_WITH_AS(solver.check_invariants(),
                       doctest::Contains("node 0: a deficit has label 0"), Error);
}

}  // namespace pitcut::test
