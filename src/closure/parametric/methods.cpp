#include "closure/parametric/methods.hpp"

#include <algorithm>
#include <numeric>

#include "closure/augmented.hpp"
#include "closure/engines/cut_engine.hpp"
#include "closure/parametric/ascent.hpp"

namespace pitcut::closure {
namespace {

/// Runs the paper's methods and the warm start, each on any engine and either graph.
class Methods {
 public:
  Methods(const Algorithm& algorithm, const Progress& progress, RunRecord& record)
      : algorithm_(algorithm), progress_(progress), record_(record) {}

  Ranks run(const Problem& folded) {
    if (algorithm_.method == Method::lazy) return lazy(folded);
    return on_chosen_graph(folded, [&](const Problem& problem) {
      if (algorithm_.method == Method::direct) return direct(problem);
      if (algorithm_.method == Method::warm && algorithm_.engine != Engine::boost) {
        return warm(problem);
      }
      return iterative(problem);
    });
  }

  Ranks run_from(Guess guess, const Problem& problem) {
    record_.graph = GraphForm::folded;
    record_.method = Method::warm;
    const std::vector<Rank> guessed = guess.steps;
    const bool leaves_rings = guessed.size() < problem.step_count;
    const Progress share = progress_.slice(leaves_rings ? 2 : 1);
    Ranks ranks = prove(problem, std::move(guess), algorithm_, share, record_);
    if (leaves_rings) split_rings(problem, engine_maker(problem), guessed, ranks, share, record_);
    return ranks;
  }

 private:
  [[nodiscard]] EngineMaker engine_maker(const Problem& problem) const {
    return [&] {
      if (algorithm_.engine == Engine::boost) return make_boost_engine(problem);
      if (algorithm_.engine == Engine::push_relabel)
        return make_push_relabel_engine(problem, algorithm_);
      return make_pseudoflow_engine(problem, algorithm_);
    };
  }

  template <class Solve>
  Ranks on_chosen_graph(const Problem& folded, const Solve& solve) {
    record_.graph = GraphForm::folded;
    if (algorithm_.graph == GraphForm::folded) return solve(folded);
    const AugmentedProblem augmented(folded);
    record_.graph = GraphForm::augmented;
    record_.auxiliary_nodes =
        std::max<std::uint64_t>(record_.auxiliary_nodes, augmented.auxiliary_count());
    return solve(augmented.problem());
  }

  /// Ranks what joins the closure at `steps`, among the nodes that are still open.
  void rank_steps(const Problem& problem, const std::vector<Rank>& steps, Ranks& ranks,
                  const Progress& progress) {
    ascend(problem, engine_maker(problem), steps, ranks, progress, record_);
  }

  Ranks solve_alone(const Problem& problem, Rank step, const Progress& progress) {
    Ranks ranks = initial_ranks(problem);
    rank_steps(problem, {step}, ranks, progress);
    return ranks;
  }

  static void keep_lowest(Ranks& ranks, const Ranks& more) {
    std::transform(ranks.begin(), ranks.end(), more.begin(), ranks.begin(),
                   [](Rank a, Rank b) { return std::min(a, b); });
  }

  Ranks warm(const Problem& problem) {
    record_.method = Method::warm;
    std::vector<Rank> steps(problem.step_count);
    std::iota(steps.begin(), steps.end(), 1);
    Ranks ranks = initial_ranks(problem);
    rank_steps(problem, steps, ranks, progress_);
    return ranks;
  }

  Ranks direct(const Problem& problem) {
    record_.method = Method::direct;
    Ranks ranks = initial_ranks(problem);
    for (Rank step = 1; step <= problem.step_count; ++step) {
      keep_lowest(ranks, solve_alone(problem, step, progress_.slice(problem.step_count)));
    }
    return ranks;
  }

  // Ranking a closure removes it from the open layer; part.hpp says what becomes of its soft arcs.
  Ranks iterative(const Problem& problem) {
    record_.method = Method::iterative;
    Ranks ranks = initial_ranks(problem);
    for (Rank step = 1; step <= problem.step_count; ++step) {
      rank_steps(problem, {step}, ranks, progress_.slice(problem.step_count));
    }
    return ranks;
  }

  // Leaving soft arcs out can only overrate a closure. So one that is best without them, and breaks
  // none of them, is best with them, and is the smallest or largest such if it was without.
  Ranks lazy(const Problem& full) {
    record_.method = Method::lazy;
    const Network& network = full.network;
    const std::vector<HardArc> hard = network.copy_listed_hard();
    std::vector<SoftArc> added;
    Ranks ranks = initial_ranks(full);
    for (Rank step = 1; step <= full.step_count;) {
      const Network relaxed(network.node_count(), network.implicit().without_window(), hard, added);
      const Ranks found = on_chosen_graph(
          {relaxed, full.weights, full.step_count, full.ties, full.seed_groups, full.forced,
           full.barred},
          [&](const Problem& problem) { return solve_alone(problem, step, progress_.silent()); });
      ++record_.lazy_rounds;
      if (add_broken_arcs(network, relaxed, found, added)) continue;
      keep_lowest(ranks, found);
      progress_.slice(full.step_count).reach(1);
      ++step;
    }
    record_.lazy_arcs_added += added.size();
    return ranks;
  }

  static bool add_broken_arcs(const Network& full, const Network& relaxed, const Ranks& found,
                              std::vector<SoftArc>& added) {
    const std::size_t before = added.size();
    // Parallel arcs break together, so knowing one arc to a head is knowing them all.
    std::vector<Node> known_tail(full.node_count(), no_node);
    for (Node tail = 0; tail < full.node_count(); ++tail) {
      if (found[tail] >= rank::open) continue;
      relaxed.for_each_soft_out(tail, [&](Node head, Weight) { known_tail[head] = tail; });
      full.for_each_soft_out(tail, [&](Node head, Weight cost) {
        if (found[head] >= rank::open && known_tail[head] != tail) {
          added.push_back({tail, head, cost});
        }
      });
    }
    return added.size() > before;
  }

  const Algorithm& algorithm_;
  const Progress& progress_;
  RunRecord& record_;
};

}  // namespace

bool is_default(const Algorithm& algorithm) {
  return algorithm.engine == Engine::pseudoflow && algorithm.graph == GraphForm::folded &&
         algorithm.method == Method::warm;
}

Ranks solve_nested(const Problem& problem, const Algorithm& algorithm, const Context& context,
                   RunRecord& record, Guess guess) {
  if (algorithm.engine == Engine::boost && algorithm.method == Method::warm) {
    log_warning(context, "the boost engine has no warm start, so the iterative method runs");
  }
  record.threads = tbb::this_task_arena::max_concurrency();
  Monitor monitor(context, "solving");
  monitor.advance(0);
  const Progress progress(monitor, 1);
  Methods methods(algorithm, progress, record);
  Ranks ranks =
      guess.steps.empty() ? methods.run(problem) : methods.run_from(std::move(guess), problem);
  monitor.advance(1);
  return ranks;
}

}  // namespace pitcut::closure
