#include "solver/guess.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "solver/sample.hpp"
#include "solver/scheduler.hpp"
#include "support/parallel.hpp"

namespace pitcut::solver {
namespace {

class Correction {
 public:
  Correction(const Problem& problem, Guess& guess, Run& run)
      : problem_(problem),
        steps_(guess.steps),
        inner_(guess.inner),
        outer_(guess.outer),
        scheduler_(problem, run) {
    const double scan_ratio = reversed_scan_ratio(problem.network, run.tuning);
    reverses_inside_ = scan_ratio < run.tuning.guess.max_scan_ratio_of_inside;
    // In reverse every member is a seed, which pays only where first labels can be measured.
    const std::vector<Offset>& offsets = problem.network.implicit().all_offsets;
    reverses_between_ = scan_ratio < run.tuning.guess.max_scan_ratio_between && !offsets.empty() &&
                        offsets.front() > 0;
  }

  /// Leaves the optimal closures in the outer stages.
  ///
  /// With several steps, the outside is the longer job as a rule. The bands between are then enough
  /// to share as they are, and so close to breaking even that their joins would cost more than
  /// their pieces gain.
  void correct(const Progress& progress) {
    const Progress third = progress.slice(3);
    const Progress each_step = third.slice(static_cast<double>(steps_.size()));
    std::array<double, 2> shares{0.5, 1};
    if (steps_.size() == 1) {
      shares = scheduler_.shares_of(
          {{{.nodes = inside(stage::first), .steps = steps_, .is_reversed = reverses_inside_},
            {.nodes = outside(stage::first), .steps = steps_}}});
    }
    scheduler_.share(2, third, [&](std::size_t job, const Progress& /*share*/) {
      if (job == 0) shrink_inside(shares[0], each_step);
      if (job == 1) grow_outside(shares[1], each_step);
      scheduler_.free_scratch();  // while the other job may still be growing
    });
    solve_between(third);
  }

 private:
  [[nodiscard]] Band inside(Stage own) const {
    return {{inner_, static_cast<Stage>(own - 1)}, {inner_, own}};
  }
  [[nodiscard]] Band outside(Stage own) const {
    return {{outer_, own}, {outer_, static_cast<Stage>(own + 1)}};
  }

  void shrink_inside(double share_of_work, const Progress& each_step) {
    make_closed(inner_);
    for (Stage own = stage::first; own <= last_stage(); ++own) {
      const std::vector<Node> left =
          find_left(inside(own), step_of(own), reverses_inside_, share_of_work, each_step);
      for (const Node node : left) inner_[node] = own + 1;
    }
  }

  void grow_outside(double share_of_work, const Progress& each_step) {
    make_closed(outer_);
    for (Stage own = last_stage(); own >= stage::first; --own) {
      const Solution taken = solve(outside(own), step_of(own), false, share_of_work, each_step);
      for (const Node node : taken.joined.front()) outer_[node] = own;
    }
  }

  void solve_between(const Progress& progress) {
    std::vector<std::vector<Node>> left(steps_.size());
    scheduler_.share(steps_.size(), progress, [&](std::size_t n, const Progress& share) {
      const auto own = static_cast<Stage>(stage::first + n);
      left[n] = find_left({{inner_, own}, {outer_, own}}, steps_[n], reverses_between_,
                          steps_.size() == 1 ? 1 : 0, share);
    });
    for (Stage own = stage::first; own <= last_stage(); ++own) {
      for (const Node node : left[own - stage::first]) outer_[node] = own + 1;
    }
  }

  /// The members of a band that its optimal closure leaves.
  std::vector<Node> find_left(const Band& band, Step step, bool is_reversed, double share_of_work,
                              const Progress& progress) {
    Solution found = solve(band, step, is_reversed, share_of_work, progress);
    if (found.is_reversed) return std::move(found.joined.front());
    std::vector<bool> is_taken(problem_.network.node_count());
    for (const Node node : found.joined.front()) is_taken[node] = true;
    std::vector<Node> left = band.members();
    std::erase_if(left, [&](Node node) { return is_taken[node]; });
    return left;
  }

  Solution solve(const Band& band, Step step, bool is_reversed, double share_of_work,
                 const Progress& progress) {
    const Subproblem subproblem{.nodes = band,
                                .steps = {step},
                                .seeds = is_reversed ? std::vector<Node>() : seeds_in(band),
                                .boundary = band.boundary(problem_.network),
                                .is_reversed = is_reversed};
    if (!is_reversed && subproblem.seeds.empty() && subproblem.boundary.empty())
      return {.joined = {{}}};
    return scheduler_.solve(subproblem, share_of_work, progress);
  }

  [[nodiscard]] std::vector<Node> seeds_in(const Band& band) const {
    std::vector<Node> seeds;
    for (const std::vector<Node>& group : problem_.seed_groups) {
      const auto own = collect<Node>(group.size(), 1 << 15, [&](std::size_t n, auto& found) {
        if (band.contains(group[n])) found.push_back(group[n]);
      });
      seeds.insert(seeds.end(), own.begin(), own.end());
    }
    if (problem_.seed_groups.size() > 1) std::sort(seeds.begin(), seeds.end());
    return seeds;
  }

  /// Makes the stages keep to the problem's limits and hard arcs.
  void make_closed(NodeBytes& stages) const {
    for (const Node node : problem_.forced) stages[node] = stage::forced;
    for (const Node node : problem_.barred) stages[node] = stage::barred;
    raise_to_required(problem_.network, stages, last_stage());
  }

  [[nodiscard]] Stage last_stage() const { return stage::first + steps_.size() - 1; }
  [[nodiscard]] Step step_of(Stage own) const { return steps_[own - stage::first]; }

  const Problem& problem_;
  const std::vector<Step>& steps_;
  NodeBytes& inner_;
  NodeBytes& outer_;
  Scheduler scheduler_;
  bool reverses_inside_ = false;
  bool reverses_between_ = false;
};

Ranks ranks_of_stages(const Problem& problem, const NodeBytes& stages,
                      const std::vector<Step>& steps) {
  std::array<Rank, stage::barred + 1> rank_of{1, 1};
  std::ranges::copy(steps, &rank_of[stage::first]);
  rank_of[stage::first + steps.size()] = rank::open;
  rank_of[stage::barred] = rank::barred;
  Ranks ranks(stages.size());
  for_each_slice(ranks.size(), 1 << 16, [&](std::size_t begin, std::size_t end) {
    for (std::size_t node = begin; node < end; ++node) {
      ranks[node] = problem.network.is_present(node) ? rank_of[stages[node]] : rank::padding;
    }
  });
  for (const Node node : problem.forced) ranks[node] = rank::forced;
  return ranks;
}

}  // namespace

Ranks correct_guess(const Problem& problem, Guess guess, Run& run, const Progress& progress) {
  Correction(problem, guess, run).correct(progress);
  run.record.guessed_steps += guess.steps.size();
  return ranks_of_stages(problem, guess.outer, guess.steps);
}

}  // namespace pitcut::solver
