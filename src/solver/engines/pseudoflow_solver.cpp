#include <oneapi/tbb/enumerable_thread_specific.h>

#include <optional>

#include "closure/engines/pseudoflow/pseudoflow.hpp"
#include "solver/solver.hpp"

namespace pitcut::solver {
namespace {

class PseudoflowSolver final : public Solver {
 public:
  PseudoflowSolver(const Problem& problem, const Tuning& tuning)
      : problem_(problem), tuning_(tuning), shared_slots_(problem.network.node_count()) {}

  Solution solve(const Subproblem& subproblem, const Progress& progress) override {
    Solution solution{.is_reversed = subproblem.is_reversed};
    Pseudoflow* engine = &start(subproblem, solution.is_reversed);
    if (solution.is_reversed && !engine->excess_fits()) {
      solution.is_reversed = false;
      engine = &start(subproblem, false);
    }
    const Progress share = progress.slice(static_cast<double>(subproblem.steps.size()));
    for (const Step step : subproblem.steps) {
      if (!solution.joined.empty()) engine->raise_to(step);
      if (tuning_.check_invariants) engine->check_invariants(subproblem.boundary);
      solution.joined.push_back(engine->run(share));
      if (tuning_.check_invariants) engine->check_invariants(subproblem.boundary);
      if (subproblem.wants_flows) solution.flows.push_back(engine->flows());
    }
    solution.work = engine->work_done();
    return solution;
  }

  void free_scratch() override {
    scratch_.local().engine.reset();
    scratch_.local().own_slots = {};
  }

 private:
  /// A thread keeps its engine for as long as its subproblems are of one kind.
  struct Scratch {
    bool is_for_bands = false;
    bool is_reversed = false;
    SlotMap own_slots;  // only for bands, since they may overlap
    std::optional<Pseudoflow> engine;
  };

  Pseudoflow& start(const Subproblem& subproblem, bool is_reversed) {
    const bool is_band = std::holds_alternative<Band>(subproblem.nodes);
    Scratch& own = scratch_.local();
    if (!own.engine || own.is_for_bands != is_band || own.is_reversed != is_reversed) {
      free_scratch();
      own.is_for_bands = is_band;
      own.is_reversed = is_reversed;
      if (is_band) own.own_slots = SlotMap(problem_.network.node_count());
      own.engine.emplace(problem_, is_band ? own.own_slots : shared_slots_, tuning_.pseudoflow,
                         is_reversed ? Direction::reversed : Direction::forward);
    }
    own.engine->start(subproblem);
    return *own.engine;
  }

  const Problem& problem_;
  const Tuning& tuning_;
  SlotMap shared_slots_;
  tbb::enumerable_thread_specific<Scratch> scratch_;
};

}  // namespace

std::unique_ptr<Solver> make_pseudoflow_solver(const Problem& problem, const Tuning& tuning) {
  return std::make_unique<PseudoflowSolver>(problem, tuning);
}

}  // namespace pitcut::solver
