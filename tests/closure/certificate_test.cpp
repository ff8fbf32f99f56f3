#include "closure/certificate.hpp"

#include <doctest/doctest.h>

#include <pitcut/error.hpp>

#include "solver/certify.hpp"

namespace pitcut::closure {
namespace {

/// Node 0 earns 10, requires node 1 at 3, and pays 2 to leave node 2, which would cost 5.
struct SmallProof final : Weights {
  [[nodiscard]] Weight at(Node node, Step /*step*/) const override {
    return std::vector<Weight>{10, -3, -5}[node];
  }

  void check() const {
    check_closed(problem, ranks);
    check_optimal(problem, ranks, 1, flows);
  }

  SmallProof() { ranks[0] = ranks[1] = 1; }

  Network network{3, {}, std::vector<HardArc>{{0, 1}}, std::vector<SoftArc>{{0, 2, 2}}};
  Problem problem{.network = network, .weights = *this, .seed_groups = {{0}}};
  Ranks ranks = initial_ranks(problem);
  std::vector<ArcFlow> flows{{0, 1, 3}, {0, 2, 2}};
};

}  // namespace

TEST_CASE("a certificate accepts a true proof and catches each kind of corruption") {
  SmallProof proof;
  CHECK_NOTHROW(proof.check());
  CHECK_NOTHROW(solver::certify(proof.problem, proof.ranks, {}));
  const char* cause = "";
  SUBCASE("a closure that breaks a hard arc") {
    proof.ranks[1] = rank::open;
    cause = "which it requires";
  }
  SUBCASE("a closure that is not the best") {
    proof.ranks[2] = 1;
    cause = "3 apart";
    CHECK_THROWS_AS(solver::certify(proof.problem, proof.ranks, {}), Error);
  }
  SUBCASE("a closure that ignores a limit") {
    proof.problem.barred = {0};
    cause = "barred node 0";
  }
  SUBCASE("a flow that is too small") {
    proof.flows[0].amount = 2;
    cause = "1 apart";
  }
  SUBCASE("a flow over a soft arc's cost, though split in two") {
    proof.flows.push_back({0, 2, 1});
    cause = "exceeds the arcs";
  }
  SUBCASE("a flow on no arc") {
    proof.flows.push_back({1, 2, 1});
    cause = "exceeds the arcs";
  }
  SUBCASE("a negative flow") {
    proof.flows.push_back({0, 1, -1});
    cause = "negative";
  }
  CHECK_THROWS_WITH_AS(proof.check(), doctest::Contains(cause), Error);
}

}  // namespace pitcut::closure
