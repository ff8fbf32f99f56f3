#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <pitcut/sweep.hpp>
#include <set>
#include <utility>

#include "study/study_context.hpp"
#include "support/memory_budget.hpp"
#include "support/parallel.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"
#include "sweep/outcome.hpp"

namespace pitcut::sweep {
namespace {

/// Scenarios of one model mostly say the same: this passes on each warning once, and no note.
std::shared_ptr<spdlog::logger> without_repeats(const Context& context) {
  auto seen = std::make_shared<std::set<std::string>>();
  return callback_logger([&context, seen](bool is_warning, const std::string& message) {
    if (is_warning && seen->insert(message).second) log_warning(context, message);
  });
}

bool fits_in_memory(double bytes) {
  try {
    require_memory(bytes, "", "");
    return true;
  } catch (const TooLarge&) {
    return false;
  }
}

}  // namespace

ScenarioSolver::ScenarioSolver(ScenarioGrid scenario_grid, const Context& context)
    : scenario_grid_(std::move(scenario_grid)),
      source_(read_model(scenario_grid_.sample(), context)),
      grid_(load(scenario_grid_.study(0), source_,
                 {.stop = context.stop, .arena = context.arena, .threads = context.threads})
                .mine.blocks.grid()) {}

Outcome ScenarioSolver::solve(std::size_t scenario, const Context& context) const {
  if (scenario >= scenario_grid_.size()) reject("the sweep has no scenario {}", scenario + 1);
  try {
    Study study = scenario_grid_.study(scenario);
    // A lane has its share of the study's threads already.
    if (context.arena != nullptr) study.threads = 0;
    const Context threaded = study::with_threads_of(study, context);
    NestedPits found = pitcut::solve(load(study, source_, threaded).mine, study.solve, threaded);
    Outcome outcome{.scenario = static_cast<std::uint32_t>(scenario),
                    .figures = {.pits = std::move(found.pits), .certified = found.certified},
                    .edges = edges_of_runs(found.pit_of_cell)};
    if (found.plain) outcome.figures.plain = std::move(found.plain->pits);
    return outcome;
  } catch (const InputError& error) {
    reject("with {}: {}", scenario_grid_.label(scenario), error.what());
  }
}

int ScenarioSolver::lanes_for(std::size_t scenarios, int threads) const {
  // A solve that stores its arcs may need most of the memory by itself.
  const Algorithm& algorithm = scenario_grid_.base().solve.algorithm;
  if (algorithm.engine != Engine::pseudoflow || algorithm.graph != GraphForm::folded) return 1;
  // About twice what a scenario's values and solver take, which leaves room for the model.
  constexpr double bytes_per_cell = 256;
  const double bytes = bytes_per_cell * static_cast<double>(grid_.cell_count());
  int lanes = static_cast<int>(std::min<std::size_t>(scenarios, threads));
  while (lanes > 1 && !fits_in_memory(lanes * bytes)) --lanes;
  return lanes;
}

void ScenarioSolver::solve_all(std::span<const std::size_t> scenarios,
                               const std::function<void(const Outcome&)>& deliver,
                               const Context& context) const {
  const auto logger = without_repeats(context);
  std::atomic<std::size_t> next = 0;
  std::mutex delivering;  // guards `failure` too
  std::exception_ptr failure;

  // A lane solves one scenario at a time in an arena of its own, so that a thread that waits inside
  // one never starts another, and memory stays bounded.
  const auto run_lane = [&](int threads) {
    tbb::task_arena arena(threads);
    const Context lane{.logger = logger, .stop = context.stop, .arena = &arena};
    try {
      for (std::size_t n = next++; n < scenarios.size(); n = next++) {
        throw_if_stopped(context);
        // From the back: lists tend to rise toward larger pits, which should not be left for last.
        const Outcome outcome = solve(scenarios[scenarios.size() - 1 - n], lane);
        const std::lock_guard lock(delivering);
        deliver(outcome);
      }
    } catch (...) {
      next = scenarios.size();
      const std::lock_guard lock(delivering);
      if (!failure) failure = std::current_exception();
    }
  };
  in_arena(study::with_threads_of(scenario_grid_.base(), context), [&] {
    const int threads = tbb::this_task_arena::max_concurrency();
    const int lanes = lanes_for(scenarios.size(), threads);
    parallel_for(
        0, lanes, [&](int) { run_lane(threads / lanes); }, tbb::simple_partitioner());
  });
  if (failure) std::rethrow_exception(failure);
}

}  // namespace pitcut::sweep
