#include "solver/scheduler.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <span>
#include <utility>

#include "closure/engines/pseudoflow/scan_pattern.hpp"
#include "solver/sample.hpp"
#include "support/parallel.hpp"

namespace pitcut::solver {
namespace {

/// How many pieces a subproblem can have before their joins cost more than sharing them gains.
double pieces_that_pay(const Network& network, const Subproblem& subproblem,
                       std::span<const SampledNode> sample, const Tuning::Pieces& tuning) {
  const double nodes = effort_of(sample);
  const double by_size = nodes / static_cast<double>(tuning.min_nodes);
  if (std::holds_alternative<Band>(subproblem.nodes)) {
    const bool is_thick = nodes > tuning.thick_band * network.implicit().strides.plane;
    return is_thick && margin_of(sample) < tuning.min_margin ? std::min(by_size, 2.0) : by_size;
  }
  const double columns = 1 + Pieces::footprint(network, sample);
  const double least_width = tuning.min_width_per_thickness * nodes / columns;
  return std::min(by_size, columns / (least_width * least_width));
}

}  // namespace

Scheduler::Scheduler(const Problem& problem, Run& run)
    : problem_(problem), run_(run), threads_(thread_count()), solver_(make_solver()) {
  run.record.engine = run.algorithm.engine;
  run.record.threads = threads_;
  if (run.algorithm.engine == Engine::pseudoflow) {
    run.record.instructions = choose_scan_kernel(run.tuning.pseudoflow.vectorise).instructions;
  }
}

void Scheduler::share(std::size_t count, const Progress& progress, const Job& job) const {
  const auto run_job = [&](std::size_t number) {
    job(number, progress.slice(static_cast<double>(count)));
  };
  for_each_task(count, run_job);
}

Solution Scheduler::solve(const Subproblem& subproblem, double share_of_work,
                          const Progress& progress) {
  return solve_with(*solver_, subproblem, share_of_work, progress);
}

Solution Scheduler::solve_apart(const Subproblem& subproblem, double share_of_work,
                                const Progress& progress) {
  return solve_with(*make_solver(), subproblem, share_of_work, progress);
}

double Scheduler::share_of_seeds(const Subproblem& pod) const {
  return static_cast<double>(pod.seeds.size() + 1) / static_cast<double>(problem_.seed_count() + 1);
}

std::array<double, 2> Scheduler::shares_of(const std::array<Subproblem, 2>& bands) const {
  if (threads_ == 1 || !Pieces::suits(problem_.network)) return {};
  const Tuning::Pieces& tuning = run_.tuning.pieces;
  std::array<double, 2> costs{};
  for_each_task(2, [&](std::size_t n) {
    costs[n] = 1 + effort_of(sample_of(problem_, bands[n], run_.tuning)) *
                       (bands[n].is_reversed ? 1 : tuning.cost_of_forward_node);
  });
  const auto share = [&](double cost) {
    return std::min(1.0, tuning.share_allowance * cost / (costs[0] + costs[1]));
  };
  return {share(costs[0]), share(costs[1])};
}

// The push-relabel engine uses every thread inside one cut.
bool Scheduler::has_spare_thread() const {
  return threads_ > 1 && run_.algorithm.engine != Engine::push_relabel;
}

std::unique_ptr<Solver> Scheduler::make_solver() const {
  const Engine engine = run_.algorithm.engine;
  if (engine == Engine::boost) return make_boost_solver(problem_);
  if (engine == Engine::push_relabel) return make_push_relabel_solver(problem_, run_.tuning);
  return make_pseudoflow_solver(problem_, run_.tuning);
}

std::optional<Pieces> Scheduler::pieces_for(const Subproblem& subproblem,
                                            double share_of_work) const {
  const Tuning& tuning = run_.tuning;
  const Network& network = problem_.network;
  if (run_.algorithm.engine != Engine::pseudoflow || !Pieces::suits(network) ||
      subproblem.steps.size() > tuning.max_steps_per_ascent) {
    return std::nullopt;
  }
  if (tuning.force_pieces != 0) {
    return Pieces(network, sample_of(problem_, subproblem, tuning), tuning.force_pieces);
  }
  if (subproblem.steps.size() > 1 && std::holds_alternative<RingNodes>(subproblem.nodes)) {
    return std::nullopt;
  }
  const auto own_threads = static_cast<std::size_t>(
      std::lround(share_of_work * threads_ / tuning.pieces.solves_at_once));
  const std::size_t most = std::min({std::bit_ceil(own_threads), tuning.pieces.max_count,
                                     network.present_at_most() / tuning.pieces.min_nodes});
  if (most < 2) return std::nullopt;

  const std::vector<SampledNode> sample = sample_of(problem_, subproblem, tuning);
  const double count = std::min(static_cast<double>(most),
                                pieces_that_pay(network, subproblem, sample, tuning.pieces));
  if (count < 2) return std::nullopt;
  return Pieces(network, sample, std::bit_floor(static_cast<std::size_t>(count)));
}

Solution Scheduler::solve_with(Solver& solver, const Subproblem& subproblem, double share_of_work,
                               const Progress& progress) {
  const std::optional<Pieces> pieces = pieces_for(subproblem, share_of_work);
  Solution solution = solver.solve(subproblem, pieces ? &*pieces : nullptr, progress);
  const std::scoped_lock lock(record_mutex_);
  run_.record.solves += solution.joined.size();
  if (pieces)
    run_.record.regions = std::max(run_.record.regions, static_cast<int>(pieces->count()));
  run_.work += solution.work;
  return solution;
}

}  // namespace pitcut::solver
