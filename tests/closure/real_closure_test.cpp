#include <doctest/doctest.h>

#include <cmath>
#include <pitcut/real_closure.hpp>

#include "harness/log.hpp"
#include "harness/random_problems.hpp"
#include "harness/reference.hpp"

namespace pitcut::test {
namespace {

real::Graph scaled_graph(const ClosureGraph& graph, double scale) {
  real::Graph scaled{graph.node_count, graph.hard_arcs};
  for (const SoftArc& arc : graph.soft_arcs) {
    scaled.soft_arcs.push_back({arc.from, arc.to, scale * static_cast<double>(arc.cost)});
  }
  return scaled;
}

std::vector<double> scaled_weights(const std::vector<Weight>& weights, double scale) {
  std::vector<double> scaled(weights.begin(), weights.end());
  for (double& weight : scaled) weight *= scale;
  return scaled;
}

TEST_CASE("real weights of any size give the closures of their whole multiples") {
  for (unsigned seed = 0; seed < 200; ++seed) {
    INFO("seed ", seed);
    Dice dice(seed);
    const ClosureGraph graph = random_graph(dice, 30);
    const auto whole = random_rising_weights(dice, graph.node_count, 2);
    const double scale = dice.among({0.1, 1e-200, 3.7e150, 0.25, 1e-9});
    const std::vector rows{scaled_weights(whole[0], scale), scaled_weights(whole[1], scale)};
    const auto nested = real::nested_closures(scaled_graph(graph, scale), rows);
    for (const int row : {0, 1}) {
      const Members best = reference_closure(graph, whole[row], Ties::smallest);
      const auto optimum = static_cast<double>(objective(graph, whole[row], best));
      const auto found = real::max_closure(scaled_graph(graph, scale), rows[row], {.flow = true});
      CHECK(static_cast<double>(objective(graph, whole[row], found.contains)) == optimum);
      CHECK(std::abs(found.objective / scale - optimum) < 1e-12);
      CHECK(std::abs(nested.objectives[row] / scale - optimum) < 1e-12);
      CHECK(found.error <= (scale == 0.25 ? 0 : 1e-11 * scale));
      CHECK(found.flow.soft.size() == graph.soft_arcs.size());
    }
  }
}

TEST_CASE("the stated error covers what rounding loses; a large one is warned of, or refused") {
  const std::vector<double> weights{1000.5, 0.25, 0};
  Log log;
  const real::Closure found =
      real::max_closure({3, {}, {{2, 0, 1e17}}}, weights, {}, log.context());
  CHECK(found.objective == 1000.5);
  CHECK(found.error == 0.75);
  CHECK(log.warnings.find("rounding may cost") != std::string::npos);

  const real::Graph too_dear{3, {}, {{2, 0, 1e21}}};
  const auto advice = doctest::Contains("make the dearest soft arcs hard");
  CHECK_THROWS_WITH_AS((void)real::max_closure(too_dear, weights), advice, InputError);
  CHECK_THROWS_WITH_AS((void)real::nested_closures(too_dear, std::vector{weights, weights}), advice,
                       InputError);
  CHECK_THROWS_WITH_AS((void)real::ClosureSolver(too_dear).solve(weights), advice, InputError);

  Log quiet;
  const std::vector<double> ruinous{100.5, 0.25, -1e300};
  const real::Closure kept = real::max_closure({3, {{1, 2}}}, ruinous, {}, quiet.context());
  CHECK(kept.objective == 100.5);
  CHECK(kept.error == 0);
  CHECK(quiet.warnings.empty());
}

TEST_CASE("a real solver keeps its fixed nodes and its precision as the weights change in size") {
  real::ClosureSolver solver({4, {{0, 1}, {2, 3}}, {{0, 3, 0.5}}});
  solver.fix(2, false);
  for (const double size : {1.0, 1e12, 1.5e12, 1.0, 1e40, 3.0}) {
    const std::vector<double> weights{2.1 * size, -size, 9 * size, -0.6 * size};
    const real::Closure found = solver.solve(weights);
    CHECK(found.contains == Members{1, 1, 0, 0});
    CHECK(found.objective == doctest::Approx(1.1 * size - 0.5).epsilon(1e-14));
    CHECK(found.error < 1e-13 * size);
    CHECK(solver.certify().hard[0] >= 0.999 * size);
  }
  solver.fix(2, true);
  CHECK(solver.solve(std::vector{0.0, -1.0, -1e300, -1e300}).objective == -2e300);
}

TEST_CASE("real numbers that are not finite, or that fall, are refused") {
  const auto refuses = [](const real::Graph& graph, const std::vector<std::vector<double>>& rows,
                          const char* cause) {
    CHECK_THROWS_WITH_AS((void)real::nested_closures(graph, rows), doctest::Contains(cause),
                         InputError);
  };
  refuses({1}, {{std::nan("")}}, "must be finite");
  refuses({2, {}, {{0, 1, HUGE_VAL}}}, {{1, 1}}, "must be finite");
  refuses({2}, {{1.7e308, 1.7e308}}, "largest double");
  refuses({1}, {{0.5}, {0.25}}, "falls from 0.5 to 0.25");
  refuses({2}, {{0.5}}, "1 weights for 2 nodes");
}

}  // namespace
}  // namespace pitcut::test
