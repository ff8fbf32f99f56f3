// A step is one destination in one period: step = period × destinations + destination. The variable
// of a block and a step is the share of the block that is mined by that step, so the share mined in
// a step is the difference from the step before. Every rule but a resource's limit is then an arc.
#include "output/export/schedule_programme.hpp"

#include <cmath>
#include <limits>

#include "output/export/problem_writers.hpp"
#include "support/reject.hpp"

namespace pitcut::output {
namespace {

class ScheduleSteps {
 public:
  explicit ScheduleSteps(const ScheduleProblem& problem)
      : problem_(problem), steps_(problem.periods * problem.destinations) {}

  [[nodiscard]] Node node(std::size_t block, std::size_t step) const {
    return static_cast<Node>(step * problem_.blocks + block);
  }

  [[nodiscard]] double value(Node node) const {
    return coefficient_of(node, [&](std::size_t block, std::size_t step) {
      if (step == steps_ || is_forbidden(block, step)) return 0.0;
      return at(problem_.values, block, step) * discount(step / problem_.destinations);
    });
  }

  [[nodiscard]] Limit limit(Node node) const {
    const auto [block, step] = place_of(node);
    const Limit own =
        step + 1 < steps_ || problem_.limits.empty() ? Limit::none : problem_.limits[block];
    if (step > 0 || !is_forbidden(block, step)) return own;
    if (own == Limit::must_mine) reject("block {} must be mined, but has no destination", block);
    return Limit::must_leave;
  }

  void visit_strong(const std::function<void(StrongArc)>& visit) const {
    for (std::size_t step = 1; step < steps_; ++step) {
      for (std::size_t block = 0; block < problem_.blocks; ++block) {
        visit({node(block, step - 1), node(block, step)});
        if (is_forbidden(block, step)) visit({node(block, step), node(block, step - 1)});
      }
    }
    for (std::size_t period = 0; period < problem_.periods; ++period) {
      for (const auto [from, to] : problem_.precedence) {
        if (from != to) visit({by_end_of(from, period), by_end_of(to, period)});
      }
    }
  }

  /// An arc that is broken at a period's end is paid for then, and paid back a period later.
  void visit_weak(const std::function<void(WeakArc)>& visit) const {
    for (std::size_t period = 0; period < problem_.periods; ++period) {
      const double weight =
          discount(period) - (period + 1 < problem_.periods ? discount(period + 1) : 0);
      for (const auto [from, to, cost] : problem_.weak_arcs) {
        if (from == to || cost * weight == 0) continue;
        visit({by_end_of(from, period), by_end_of(to, period), cost * weight});
      }
    }
  }

  [[nodiscard]] SideRow use_of(const Resource& resource, std::size_t period, bool is_upper,
                               double limit) const {
    const std::size_t first = period * problem_.destinations;
    const auto use = [*this, &resource, period](std::size_t block, std::size_t step) {
      return step / problem_.destinations == period ? at(resource.use, block, step) : 0.0;
    };
    return {is_upper, limit, node(0, first == 0 ? 0 : first - 1),
            node(0, first + problem_.destinations),
            [*this, use](Node variable) { return coefficient_of(variable, use); }};
  }

 private:
  [[nodiscard]] std::pair<std::size_t, std::size_t> place_of(Node node) const {
    return {node % problem_.blocks, node / problem_.blocks};
  }
  [[nodiscard]] Node by_end_of(Cell block, std::size_t period) const {
    return node(block, (period + 1) * problem_.destinations - 1);
  }
  /// A variable adds to the share of its own step, and takes from that of the next.
  template <class PerShare>
  [[nodiscard]] double coefficient_of(Node node, const PerShare& per_share) const {
    const auto [block, step] = place_of(node);
    return per_share(block, step) - per_share(block, step + 1);
  }
  [[nodiscard]] double at(const std::vector<double>& table, std::size_t block,
                          std::size_t step) const {
    return table[block * problem_.destinations + step % problem_.destinations];
  }
  [[nodiscard]] bool is_forbidden(std::size_t block, std::size_t step) const {
    return at(problem_.values, block, step) <= forbidding_value;
  }
  [[nodiscard]] double discount(std::size_t period) const {
    return std::pow(1 + problem_.discount_rate, -(static_cast<double>(period) + problem_.delay));
  }

  const ScheduleProblem& problem_;
  std::size_t steps_;
};

}  // namespace

Programme programme_of(const ScheduleProblem& problem) {
  check_schedule_problem(problem);
  const std::uint64_t nodes =
      std::uint64_t{problem.blocks} * problem.periods * problem.destinations;
  if (nodes == 0) reject("the schedule has no block to export");
  if (nodes > std::numeric_limits<Node>::max()) {
    throw TooLarge(compose("the schedule has {} variables, which is too many to export", nodes));
  }
  const ScheduleSteps steps(problem);
  Programme programme{{signed_title("a block schedule"),
                       "A variable is the share of block b mined before period t, or in it for "
                       "destinations 0 to d.",
                       fmt::format("Its number is b + {} * (d + {} * t), where all count from 0.",
                                   problem.blocks, problem.destinations)},
                      static_cast<Node>(nodes),
                      [steps](Node node) { return steps.value(node); },
                      [steps](Node node) { return steps.limit(node); },
                      [steps](const auto& visit) { steps.visit_strong(visit); },
                      [steps](const auto& visit) { steps.visit_weak(visit); }};
  for (const Resource& resource : problem.resources) {
    for (const bool is_upper : {true, false}) {
      const std::vector<double>& limits = is_upper ? resource.upper : resource.lower;
      for (std::size_t period = 0; period < limits.size(); ++period) {
        if (std::isinf(limits[period])) continue;
        programme.side_rows.push_back(steps.use_of(resource, period, is_upper, limits[period]));
      }
    }
  }
  return programme;
}

ArcCounts arc_counts_of(const ScheduleProblem& problem) {
  return {problem.periods * (problem.blocks * problem.destinations + problem.precedence.size()),
          problem.periods * problem.weak_arcs.size()};
}

}  // namespace pitcut::output
