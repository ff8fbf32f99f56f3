#include "closure/engines/cut_engine.hpp"
#include "closure/engines/push_relabel/push_relabel.hpp"

namespace pitcut::closure {
namespace {

class PushRelabelEngine final : public CutEngine {
 public:
  PushRelabelEngine(const Problem& problem, const Algorithm& algorithm)
      : problem_(problem),
        checks_invariants_(algorithm.testing.check_invariants),
        cutter_(problem.network, "push-relabel", bytes_per_arc) {}

  Increments solve(const Part& part, const Ranks& ranks, const Progress& progress) override {
    const Subgraph graph = cutter_.cut(part, ranks, progress);
    PushRelabel solver(graph);
    std::vector<Weight> given(graph.nodes.size());
    Increments increments;
    for (const Rank step : part.steps) {
      for (Node node = 0; node < given.size(); ++node) {
        const Weight weight = problem_.weights.at(graph.nodes[node], step) + graph.boundary[node];
        solver.add_excess(node, weight - given[node]);
        given[node] = weight;
      }
      if (checks_invariants_ && !increments.empty()) solver.check_invariants();
      for (Node& node : increments.emplace_back(solver.run(problem_.ties, progress))) {
        node = graph.nodes[node];
      }
      if (checks_invariants_) solver.check_invariants();
      progress.slice(static_cast<double>(part.steps.size())).reach(1);
    }
    return increments;
  }

  [[nodiscard]] bool is_parallel() const override { return true; }

  void describe(RunRecord& record) const override { record.engine = Engine::push_relabel; }

 private:
  static constexpr double bytes_per_arc = 30;

  const Problem& problem_;
  bool checks_invariants_;
  SubgraphCutter cutter_;
};

}  // namespace

std::unique_ptr<CutEngine> make_push_relabel_engine(const Problem& problem,
                                                    const Algorithm& algorithm) {
  return std::make_unique<PushRelabelEngine>(problem, algorithm);
}

}  // namespace pitcut::closure
