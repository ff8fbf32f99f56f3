#include <cmath>
#include <limits>
#include <pitcut/schedule_problem.hpp>

#include "model/resource_name.hpp"
#include "support/reject.hpp"

namespace pitcut {
namespace {

/// Sums over any number of blocks then stay finite.
constexpr double largest_schedule_amount = 1e100;

bool is_schedule_amount(double number) { return std::abs(number) <= largest_schedule_amount; }

void check_dimension(std::size_t count, std::size_t least, std::size_t most, const char* what) {
  if (count >= least && count <= most) return;
  reject("a schedule may have from {} to {} {}, not {}", least, most, what, count);
}

void check_resource(const ScheduleProblem& problem, std::size_t number) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  const Resource& resource = problem.resources[number];
  const std::string name = model::resource_name(problem, number);
  if (resource.use.size() != problem.values.size()) {
    reject("{} has {} amounts, but needs one for each of {} blocks at {} destinations", name,
           resource.use.size(), problem.blocks, problem.destinations);
  }
  for (std::size_t n = 0; n < resource.use.size(); ++n) {
    if (is_schedule_amount(resource.use[n])) continue;
    reject("block {} uses {} of {}, which is no amount", n / problem.destinations, resource.use[n],
           name);
  }
  for (const std::vector<double>* limits : {&resource.lower, &resource.upper}) {
    if (limits->empty() || limits->size() == problem.periods) continue;
    reject("{} has {} limits, but there are {} periods", name, limits->size(), problem.periods);
  }
  for (std::size_t period = 0; period < problem.periods; ++period) {
    const double lower = resource.lower.empty() ? -infinity : resource.lower[period];
    const double upper = resource.upper.empty() ? infinity : resource.upper[period];
    if (lower <= upper && lower < infinity && upper > -infinity) continue;
    reject("no schedule can meet the limits of {} in {}: it must be at least {} and at most {}",
           name, model::period_name(problem, period), lower, upper);
  }
}

void check_arc_ends(const ScheduleProblem& problem, Cell from, Cell to) {
  if (from < problem.blocks && to < problem.blocks) return;
  reject("an arc joins blocks {} and {}, but there are only {} blocks", from, to, problem.blocks);
}

}  // namespace

void check_schedule_problem(const ScheduleProblem& problem) {
  check_dimension(problem.blocks, 0, std::numeric_limits<int>::max(), "blocks");
  check_dimension(problem.periods, 1, max_periods, "periods");
  check_dimension(problem.destinations, 1, max_destinations, "destinations");
  check_dimension(problem.resources.size(), 0, max_resources, "resources");
  if (!(problem.discount_rate >= 0 && problem.discount_rate <= 10)) {
    reject("the discount rate must be from 0 to 10, as 0.1 for 10%, not {}", problem.discount_rate);
  }
  if (!(problem.delay >= 0 && problem.delay <= 100)) {
    reject("the delay must be from 0 to 100 periods, not {}", problem.delay);
  }
  if (problem.values.size() != problem.blocks * problem.destinations) {
    reject("there are {} values, but {} blocks at {} destinations", problem.values.size(),
           problem.blocks, problem.destinations);
  }
  for (std::size_t n = 0; n < problem.values.size(); ++n) {
    if (problem.values[n] <= forbidding_value || is_schedule_amount(problem.values[n])) continue;
    reject("block {} is worth {}, which is no value", n / problem.destinations, problem.values[n]);
  }
  for (const StrongArc arc : problem.precedence) check_arc_ends(problem, arc.from, arc.to);
  for (const WeakArc arc : problem.weak_arcs) {
    check_arc_ends(problem, arc.from, arc.to);
    if (arc.cost >= 0 && is_schedule_amount(arc.cost)) continue;
    reject("the weak arc from block {} to {} costs {}, but a cost is finite and not negative",
           arc.from, arc.to, arc.cost);
  }
  if (!problem.limits.empty() && problem.limits.size() != problem.blocks) {
    reject("there are {} limits, but {} blocks", problem.limits.size(), problem.blocks);
  }
  for (std::size_t number = 0; number < problem.resources.size(); ++number) {
    check_resource(problem, number);
  }
}

}  // namespace pitcut
