#include <oneapi/tbb/enumerable_thread_specific.h>

#include "closure/engines/cut_engine.hpp"
#include "closure/engines/pseudoflow/pseudoflow.hpp"

namespace pitcut::closure {
namespace {

class PseudoflowEngine final : public CutEngine {
 public:
  PseudoflowEngine(const Problem& problem, const Algorithm& algorithm)
      : algorithm_(algorithm),
        slots_(problem.network.node_count()),
        solvers_(std::cref(problem), std::ref(slots_), algorithm.vectorise) {}

  Increments solve(const Part& part, const Ranks& ranks, const Progress& progress) override {
    Pseudoflow& solver = solvers_.local();
    solver.start(part, ranks);
    Increments increments;
    for (const Rank step : part.steps) {
      if (!increments.empty()) solver.raise_to(step);
      if (algorithm_.testing.relabel_globally) solver.relabel_globally();
      if (algorithm_.testing.check_invariants) solver.check_invariants(part);
      increments.push_back(solver.run(progress.slice(static_cast<double>(part.steps.size()))));
      if (algorithm_.testing.check_invariants) solver.check_invariants(part);
    }
    return increments;
  }

  void describe(RunRecord& record) const override {
    record.engine = Engine::pseudoflow;
    record.instructions = choose_scan_kernel(algorithm_.vectorise).instructions;
  }

 private:
  Algorithm algorithm_;
  SlotMap slots_;
  tbb::enumerable_thread_specific<Pseudoflow> solvers_;
};

}  // namespace

std::unique_ptr<CutEngine> make_pseudoflow_engine(const Problem& problem,
                                                  const Algorithm& algorithm) {
  return std::make_unique<PseudoflowEngine>(problem, algorithm);
}

}  // namespace pitcut::closure
