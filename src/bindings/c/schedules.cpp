#include <spdlog/logger.h>

#include <algorithm>
#include <pitcut/block_schedule.hpp>
#include <vector>

#include "bindings/c/boundary.hpp"

struct pitcut_schedule_problem {
  pitcut::ScheduleProblem problem;
};

namespace pitcut::c {
namespace {

template <class Handle>
auto& problem_of(Handle* handle) {
  return required(handle, "problem").problem;
}

SearchOptions search_of(const pitcut_options* options) {
  if (options == nullptr) return {};
  if (options->has_factors || options->solve.every_pit || options->solve.min_width) {
    refuse("a schedule takes no factors and no minimum width");
  }
  SearchOptions search = options->search;
  search.certify = options->solve.certify;
  return search;
}

std::vector<double> copy_of(const double* numbers, std::size_t count, std::size_t expected,
                            std::string_view name) {
  const auto given = array(numbers, count, expected, name);
  return {given.begin(), given.end()};
}

pitcut_schedule_bound bound_for_c(const ScheduleBound& found) {
  return {found.bound, found.fractional, found.rounds, found.certified ? 1 : 0};
}

}  // namespace
}  // namespace pitcut::c

namespace c = pitcut::c;

pitcut_status pitcut_options_set_search(pitcut_context* context, pitcut_options* options,
                                        int effort, uint64_t seed) {
  return c::guarded(context, [&] {
    c::required(options, "options").search = {c::choice(effort, pitcut::Effort::long_run, "effort"),
                                              seed};
  });
}

pitcut_status pitcut_schedule_problem_create(pitcut_context* context, size_t blocks, size_t periods,
                                             size_t destinations, const double* values,
                                             pitcut_schedule_problem** problem) {
  return c::create(context, problem, [&] {
    pitcut::require_room_for_schedule(blocks, periods, destinations, 0);
    const std::size_t count = blocks * destinations;
    pitcut::ScheduleProblem made{.blocks = blocks,
                                 .periods = periods,
                                 .destinations = destinations,
                                 .values = c::copy_of(values, count, count, "values")};
    pitcut::check_schedule_problem(made);
    return made;
  });
}

void pitcut_schedule_problem_free(pitcut_schedule_problem* problem) { delete problem; }

pitcut_status pitcut_schedule_problem_set_discount(pitcut_context* context,
                                                   pitcut_schedule_problem* problem, double rate,
                                                   double delay) {
  return c::guarded(context, [&] {
    pitcut::ScheduleProblem& target = c::problem_of(problem);
    target.discount_rate = rate;
    target.delay = delay;
  });
}

pitcut_status pitcut_schedule_problem_set_precedence(pitcut_context* context,
                                                     pitcut_schedule_problem* problem,
                                                     const uint32_t* from, const uint32_t* to,
                                                     size_t count) {
  return c::guarded(context, [&] {
    pitcut::ScheduleProblem& target = c::problem_of(problem);
    target.precedence = c::strong_arcs(from, to, count, target.blocks);
  });
}

pitcut_status pitcut_schedule_problem_set_weak_arcs(pitcut_context* context,
                                                    pitcut_schedule_problem* problem,
                                                    const uint32_t* from, const uint32_t* to,
                                                    const double* costs, size_t count) {
  return c::guarded(context, [&] {
    pitcut::ScheduleProblem& target = c::problem_of(problem);
    target.weak_arcs = c::weak_arcs(from, to, costs, count, target.blocks);
  });
}

pitcut_status pitcut_schedule_problem_set_limits(pitcut_context* context,
                                                 pitcut_schedule_problem* problem,
                                                 const uint8_t* limits, size_t blocks) {
  return c::guarded(context, [&] {
    pitcut::ScheduleProblem& target = c::problem_of(problem);
    target.limits = c::limits(limits, blocks, target.blocks);
  });
}

pitcut_status pitcut_schedule_problem_add_resource(pitcut_context* context,
                                                   pitcut_schedule_problem* problem,
                                                   const char* name, const double* use,
                                                   size_t count, const double* lower,
                                                   const double* upper, size_t periods) {
  return c::guarded(context, [&] {
    pitcut::ScheduleProblem& target = c::problem_of(problem);
    pitcut::Resource resource{name != nullptr ? name : "",
                              c::copy_of(use, count, target.values.size(), "use")};
    if (lower != nullptr) resource.lower = c::copy_of(lower, periods, target.periods, "lower");
    if (upper != nullptr) resource.upper = c::copy_of(upper, periods, target.periods, "upper");
    target.resources.push_back(std::move(resource));
  });
}

pitcut_status pitcut_bound_schedules(pitcut_context* context,
                                     const pitcut_schedule_problem* problem,
                                     const pitcut_options* options, pitcut_schedule_bound* bound) {
  return c::guarded(context, [&] {
    pitcut_schedule_bound& place = c::required(bound, "bound");
    place = c::bound_for_c(
        pitcut::bound_schedules(c::problem_of(problem), c::search_of(options), c::lend(context)));
  });
}

pitcut_status pitcut_schedule_blocks(pitcut_context* context,
                                     const pitcut_schedule_problem* problem,
                                     const pitcut_options* options, pitcut_extraction* extractions,
                                     size_t blocks, size_t* count, pitcut_schedule_bound* bound) {
  return c::guarded(context, [&] {
    const pitcut::ScheduleProblem& given = c::problem_of(problem);
    const auto lines = c::array(extractions, blocks, given.blocks, "extractions");
    c::required(count, "count");
    c::required(bound, "bound");
    const auto found = pitcut::schedule_blocks(given, c::search_of(options), c::lend(context));
    std::ranges::transform(found.extractions, lines.begin(), [](const pitcut::Extraction& line) {
      return pitcut_extraction{line.block, line.destination, line.period, line.fraction};
    });
    *count = found.extractions.size();
    *bound = c::bound_for_c(found.bound);
  });
}

pitcut_status pitcut_audit_schedule(pitcut_context* context, const pitcut_schedule_problem* problem,
                                    const pitcut_extraction* extractions, size_t count,
                                    pitcut_schedule_audit* audit, double* use) {
  return c::guarded(context, [&] {
    std::vector<pitcut::Extraction> lines;
    for (const pitcut_extraction& line : c::array(extractions, count, "extractions")) {
      lines.push_back({line.block, line.destination, line.period, line.fraction});
    }
    const pitcut::ScheduleAudit found = pitcut::audit_schedule(c::problem_of(problem), lines);
    c::required(audit, "audit") = {found.npv, found.penalty, found.breach_count};
    if (context != nullptr && context->lent.logger) {
      for (const auto& breach : found.breaches) context->lent.logger->warn("{}", breach.message);
    }
    if (use == nullptr) return;
    for (const auto& period : found.periods) use = std::ranges::copy(period.use, use).out;
  });
}
