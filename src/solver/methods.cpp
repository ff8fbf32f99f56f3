// The paper's three methods and the warm start. Each runs on any engine and on either graph.

#include "solver/methods.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "closure/augmented.hpp"
#include "solver/ascent.hpp"

namespace pitcut::solver {
namespace {

/// Returns `solve(problem)`, for the problem on the graph that the run asks for.
template <class Solve>
Ranks on_chosen_graph(const Problem& folded, Run& run, const Solve& solve) {
  run.record.graph = run.algorithm.graph;
  if (run.algorithm.graph == GraphForm::folded) return solve(folded);
  const AugmentedProblem augmented(folded);
  run.record.auxiliary_nodes =
      std::max<std::uint64_t>(run.record.auxiliary_nodes, augmented.auxiliary_count());
  return solve(augmented.problem());
}

/// One ascent from nothing, through the steps from `first` to `last`.
Ranks solve_afresh(const Problem& problem, Step first, Step last, Run& run,
                   const Progress& progress) {
  Ranks ranks = initial_ranks(problem);
  Scheduler scheduler(problem, run);
  ascend(scheduler, first, last, ranks, progress);
  return ranks;
}

void keep_lowest(Ranks& ranks, const Ranks& more) {
  std::transform(ranks.begin(), ranks.end(), more.begin(), ranks.begin(),
                 [](Rank a, Rank b) { return std::min(a, b); });
}

Ranks solve_warm(const Problem& problem, Guess guess, Run& run, const Progress& progress) {
  run.record.method = Method::warm;
  if (guess.steps.empty()) return solve_afresh(problem, 1, problem.step_count, run, progress);
  const std::vector<Step> guessed = guess.steps;
  const bool leaves_rings = guessed.size() < problem.step_count;
  const Progress share = progress.slice(leaves_rings ? 2 : 1);
  Ranks ranks = correct_guess(problem, std::move(guess), run, share);
  if (leaves_rings) {
    Scheduler scheduler(problem, run);
    fill_in_steps(scheduler, guessed, ranks, share);
  }
  return ranks;
}

Ranks solve_direct(const Problem& problem, Run& run, const Progress& progress) {
  run.record.method = Method::direct;
  Ranks ranks = initial_ranks(problem);
  for (Step step = 1; step <= problem.step_count; ++step) {
    keep_lowest(ranks, solve_afresh(problem, step, step, run, progress.slice(problem.step_count)));
  }
  return ranks;
}

/// Ranking a closure takes it out of the open nodes; closure/subproblem.hpp says what becomes of
/// its soft arcs.
Ranks solve_iterative(const Problem& problem, Run& run, const Progress& progress) {
  run.record.method = Method::iterative;
  Ranks ranks = initial_ranks(problem);
  for (Step step = 1; step <= problem.step_count; ++step) {
    Scheduler scheduler(problem, run);
    ascend(scheduler, step, step, ranks, progress.slice(problem.step_count));
  }
  return ranks;
}

/// Appends the soft arcs of `full` that a closure breaks and `relaxed` lacks. False if none does.
bool add_broken_arcs(const Network& full, const Network& relaxed, const Ranks& found,
                     std::vector<SoftArc>& added) {
  const std::size_t before = added.size();
  // Parallel arcs break together, so if `relaxed` has one arc between two nodes, it has them all.
  std::vector<Node> known_tail(full.node_count(), no_node);
  for (Node tail = 0; tail < full.node_count(); ++tail) {
    if (found[tail] >= rank::open) continue;
    relaxed.for_each_soft_out(tail, [&](Node head, Weight) { known_tail[head] = tail; });
    full.for_each_soft_out(tail, [&](Node head, Weight cost) {
      if (found[head] >= rank::open && known_tail[head] != tail)
        added.push_back({tail, head, cost});
    });
  }
  return added.size() > before;
}

/// Leaving soft arcs out can only overrate a closure. So one that is best without them, and breaks
/// none of them, is best with them too, under the same tie rule.
Ranks solve_lazy(const Problem& full, Run& run, const Progress& progress) {
  run.record.method = Method::lazy;
  const Network& network = full.network;
  const std::vector<HardArc> hard = network.copy_listed_hard();
  std::vector<SoftArc> added;
  Ranks ranks = initial_ranks(full);
  for (Step step = 1; step <= full.step_count;) {
    const Network relaxed(network.node_count(), network.implicit().without_window(), hard, added);
    const auto solve_step = [&](const Problem& problem) {
      return solve_afresh(problem, step, step, run, progress.silent());
    };
    const Ranks found = on_chosen_graph({relaxed, full.weights, full.step_count, full.ties,
                                         full.seed_groups, full.forced, full.barred},
                                        run, solve_step);
    ++run.record.lazy_rounds;
    if (add_broken_arcs(network, relaxed, found, added)) continue;
    keep_lowest(ranks, found);
    progress.slice(full.step_count).reach(1);
    ++step;
  }
  run.record.lazy_arcs_added += added.size();
  return ranks;
}

}  // namespace

Ranks solve_nested(const Problem& problem, Run& run, const Context& context, Guess guess) {
  Method method = run.algorithm.method;
  if (method == Method::warm && run.algorithm.engine == Engine::boost) {
    log_warning(context, "the boost engine has no warm start, so the iterative method runs");
    method = Method::iterative;
  }
  Monitor monitor(context, "solving");
  monitor.advance(0);
  const Progress progress(monitor, 1);
  const auto solve = [&](const Problem& chosen) {
    if (method == Method::direct) return solve_direct(chosen, run, progress);
    if (method == Method::iterative) return solve_iterative(chosen, run, progress);
    return solve_warm(chosen, std::move(guess), run, progress);
  };
  // The lazy method makes a new graph for each round.
  Ranks ranks = method == Method::lazy ? solve_lazy(problem, run, progress)
                                       : on_chosen_graph(problem, run, solve);
  monitor.advance(1);
  return ranks;
}

}  // namespace pitcut::solver
