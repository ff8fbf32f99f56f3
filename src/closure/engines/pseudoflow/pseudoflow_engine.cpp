#include <oneapi/tbb/enumerable_thread_specific.h>

#include <algorithm>
#include <mutex>

#include "closure/engines/cut_engine.hpp"
#include "closure/engines/pseudoflow/pseudoflow.hpp"
#include "closure/engines/pseudoflow/regions/shared_cut.hpp"

namespace pitcut::closure {
namespace {

void add_work(const RunRecord& more, RunRecord& record) {
  record.regions = std::max(record.regions, more.regions);
  record.work += more.work;
  record.critical_work += more.critical_work;
}

class PseudoflowEngine final : public CutEngine {
 public:
  PseudoflowEngine(const Problem& problem, const Algorithm& algorithm)
      : problem_(problem),
        algorithm_(algorithm),
        regions_(regions_for(problem, algorithm)),
        slots_(problem.network.node_count()),
        solvers_(std::cref(problem), std::ref(slots_), algorithm.vectorise) {}

  Increments solve(const Part& part, const Ranks& ranks, const Progress& progress) override {
    if (regions_ > 1 && part.members.empty() && holds_most_seeds(part)) {
      RunRecord own;
      auto shared = solve_in_regions(problem_, part, ranks, regions_, algorithm_, progress, own);
      const std::scoped_lock lock(mutex_);
      add_work(own, counted_);
      if (shared) return std::move(*shared);
    }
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
    const std::scoped_lock lock(mutex_);
    add_work({.work = solver.work_done(), .critical_work = solver.work_done()}, counted_);
    return increments;
  }

  [[nodiscard]] bool is_parallel() const override { return regions_ > 1; }

  void describe(RunRecord& record) const override {
    record.engine = Engine::pseudoflow;
    record.instructions = choose_scan_kernel(algorithm_.vectorise).instructions;
    add_work(counted_, record);
  }

 private:
  [[nodiscard]] bool holds_most_seeds(const Part& part) const {
    return algorithm_.testing.regions != 0 || 2 * part.seeds.size() > problem_.seed_count();
  }

  const Problem& problem_;
  Algorithm algorithm_;
  int regions_;
  std::mutex mutex_;
  RunRecord counted_;
  SlotMap slots_;
  tbb::enumerable_thread_specific<Pseudoflow> solvers_;
};

}  // namespace

std::unique_ptr<CutEngine> make_pseudoflow_engine(const Problem& problem,
                                                  const Algorithm& algorithm) {
  return std::make_unique<PseudoflowEngine>(problem, algorithm);
}

}  // namespace pitcut::closure
