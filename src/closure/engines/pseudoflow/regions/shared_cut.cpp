#include "closure/engines/pseudoflow/regions/shared_cut.hpp"

#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <functional>
#include <memory>
#include <utility>
#include <vector>

#include "closure/engines/pseudoflow/regions/region.hpp"
#include "support/memory_budget.hpp"
#include "support/parallel.hpp"

namespace pitcut::closure {
namespace {

constexpr Label highest_ceiling = 250;

// In counted work. Much shorter rounds go to waiting, and longer ones gain nothing.
constexpr std::size_t longest_round = 4000;

/// Near the height that one thread's labels reach: 1.5 times the fewest arcs that span the network.
Label first_ceiling(const Network& network) {
  const std::vector<Offset>& offsets = network.implicit().any_stencil();
  const Offset longest =
      std::max(offsets.empty() ? 0 : offsets.back(), network.implicit().strides.plane);
  return static_cast<Label>(
      std::min<std::size_t>(3 * network.node_count() / longest / 2, highest_ceiling));
}

class SharedCut {
 public:
  SharedCut(const Problem& problem, const Part& part, const Ranks& ranks, int regions,
            const Algorithm& algorithm)
      : ties_(problem.ties),
        checks_invariants_(algorithm.testing.check_invariants),
        partition_(problem.network, part.seeds, regions),
        slots_(problem.network.node_count()),
        regions_(regions),
        mail_(regions),
        new_mail_(regions),
        work_before_(regions),
        budget_(std::min(4 + part.seeds.size() / 16, longest_round)),
        ceiling_(first_ceiling(problem.network)) {
    require_memory(static_cast<double>(ranks.size() * sizeof(TreeNode)), "a cut in regions",
                   "use one thread");
    for_each_task(regions_.size(), [&](std::size_t number) {
      regions_[number] = std::make_unique<Region>(problem, slots_, algorithm, partition_, number);
      regions_[number]->start(part, ranks);
    });
  }

  void raise_to(Rank step) {
    round([&](Region& region) { region.raise_to(step); });
  }

  /// Finishes the current step, and returns the nodes that it adds to the closure.
  std::optional<std::vector<Node>> run(Progress progress) {
    if (!move_excess(progress)) return std::nullopt;
    if (std::any_of(regions_.begin(), regions_.end(),
                    [](const auto& region) { return region->has_stranded_nodes(); })) {
      do {
        progress.poll();
        round([&](Region& region) { region.claim_reachable(mail_); });
      } while (has_mail());
    }
    std::vector<Node> lifted;
    for (const auto& region : regions_) {
      if (checks_invariants_) region->check_invariants();
      const std::vector<Node> own = region->take_lifted();
      lifted.insert(lifted.end(), own.begin(), own.end());
    }
    progress.reach(1);
    return lifted;
  }

  void describe(RunRecord& record) const {
    record.regions = std::max(record.regions, static_cast<int>(regions_.size()));
    record.work += total_work_;
    record.critical_work += critical_work_;
  }

 private:
  /// Returns whether any region did any work.
  bool round(const std::function<void(Region&)>& work) {
    const auto take_turn = [&](std::size_t number) {
      work(*regions_[number]);
      regions_[number]->post(new_mail_[number]);
    };
    parallel_for(std::size_t{0}, regions_.size(), take_turn, tbb::static_partitioner());
    std::swap(mail_, new_mail_);
    std::size_t busiest = 0;
    for (std::size_t number = 0; number < regions_.size(); ++number) {
      const std::size_t done = regions_[number]->work_done() - work_before_[number];
      work_before_[number] += done;
      total_work_ += done;
      busiest = std::max(busiest, done);
    }
    critical_work_ += busiest;
    return busiest != 0;
  }

  [[nodiscard]] bool has_mail() const {
    return std::any_of(mail_.begin(), mail_.end(), [](const Mail& mail) { return !mail.empty(); });
  }

  [[nodiscard]] std::size_t strong_branches() const {
    std::size_t count = 0;
    for (const auto& region : regions_) count += region->strong_branches();
    return count;
  }

  [[nodiscard]] Orders next_orders() const {
    Orders orders{.mail = mail_, .ceiling = ceiling_, .budget = budget_};
    for (const auto& region : regions_) region->add_counts(orders.counts);
    const auto* empty = std::find(orders.counts.cbegin() + 1, orders.counts.cend(), 0);
    if (std::any_of(empty, orders.counts.cend(), [](std::size_t count) { return count != 0; })) {
      orders.gap = static_cast<Label>(empty - orders.counts.cbegin());
    }
    return orders;
  }

  bool move_excess(Progress& progress) {
    const auto strong_at_start = static_cast<double>(strong_branches() + 1);
    for (bool wake = false;;) {
      Orders orders = next_orders();
      orders.wake = wake;
      const bool has_worked = round([&](Region& region) { region.work(orders); });
      const std::size_t strong = strong_branches();
      progress.reach(1 - static_cast<double>(strong) / strong_at_start);
      if (has_worked || has_mail() || orders.gap != no_label) {
        wake = false;
      } else if (strong != 0) {
        ceiling_ += 2;
        if (ceiling_ > highest_ceiling) return false;
      } else if (ties_ == Ties::smallest || std::exchange(wake, true)) {
        return true;
      }
    }
  }

  Ties ties_;
  bool checks_invariants_;
  Partition partition_;
  SlotMap slots_;  // each region reads and writes only its own nodes'
  std::vector<std::unique_ptr<Region>> regions_;
  std::vector<Mail> mail_;
  std::vector<Mail> new_mail_;
  std::vector<std::size_t> work_before_;
  std::size_t budget_;
  Label ceiling_;
  std::size_t total_work_ = 0;
  std::size_t critical_work_ = 0;
};

}  // namespace

// The thresholds were measured. On a single step, the rounds cost more than a second thread gains.
int regions_for(const Problem& problem, const Algorithm& algorithm) {
  constexpr std::size_t least_seeds = 50'000;
  constexpr int most_useful = 8;
  const Network& network = problem.network;
  if (!Partition::suits(network)) return 1;
  if (algorithm.testing.regions != 0)
    return std::clamp(algorithm.testing.regions, 1, Partition::most_regions);

  const std::size_t largest_group = problem.largest_seed_group();
  const bool is_long = problem.step_count > 1 && largest_group >= least_seeds;
  const bool is_one_cut = 4 * largest_group > 3 * problem.seed_count();
  const bool fits = 3 * first_ceiling(network) < highest_ceiling;
  if (algorithm.method != Method::warm || !is_long || !is_one_cut || !fits) return 1;
  const int threads = tbb::this_task_arena::max_concurrency();
  // A long ascent has other work for a second thread: its last step.
  if (threads == 2 && problem.step_count > most_steps_per_ascent) return 1;
  return std::min(threads, most_useful);
}

std::optional<Increments> solve_in_regions(const Problem& problem, const Part& part,
                                           const Ranks& ranks, int regions,
                                           const Algorithm& algorithm, const Progress& progress,
                                           RunRecord& record) {
  SharedCut cut(problem, part, ranks, regions, algorithm);
  Increments increments;
  for (const Rank step : part.steps) {
    if (!increments.empty()) cut.raise_to(step);
    std::optional<std::vector<Node>> lifted =
        cut.run(progress.slice(static_cast<double>(part.steps.size())));
    if (!lifted) return std::nullopt;
    increments.push_back(std::move(*lifted));
  }
  cut.describe(record);
  return increments;
}

}  // namespace pitcut::closure
