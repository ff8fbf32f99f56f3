#include <oneapi/tbb/enumerable_thread_specific.h>

#include "closure/engines/cut_engine.hpp"
#include "closure/engines/pseudoflow/pseudoflow.hpp"

namespace pitcut::closure {
namespace {

class PseudoflowEngine final : public CutEngine {
 public:
  PseudoflowEngine(const Problem& problem, bool vectorise)
      : vectorise_(vectorise),
        slots_(problem.network.node_count()),
        solvers_(std::cref(problem), std::ref(slots_), vectorise) {}

  Increments solve(const Part& part, const Ranks& ranks, const Progress& progress) override {
    Pseudoflow& solver = solvers_.local();
    solver.start(part, ranks);
    Increments increments;
    for (const Rank step : part.steps) {
      if (!increments.empty()) solver.raise_to(step);
      increments.push_back(solver.run(progress.slice(static_cast<double>(part.steps.size()))));
    }
    return increments;
  }

  void describe(RunRecord& record) const override {
    record.engine = Engine::pseudoflow;
    record.instructions = choose_scan_kernel(vectorise_).instructions;
  }

 private:
  bool vectorise_;
  SlotMap slots_;
  tbb::enumerable_thread_specific<Pseudoflow> solvers_;
};

}  // namespace

std::unique_ptr<CutEngine> make_pseudoflow_engine(const Problem& problem, bool vectorise) {
  return std::make_unique<PseudoflowEngine>(problem, vectorise);
}

}  // namespace pitcut::closure
