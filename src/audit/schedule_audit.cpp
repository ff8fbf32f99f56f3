#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <pitcut/schedule_problem.hpp>

#include "model/resource_name.hpp"
#include "support/reject.hpp"

namespace pitcut {
namespace {

class ScheduleAuditor {
 public:
  explicit ScheduleAuditor(const ScheduleProblem& problem)
      : problem_(problem),
        period_of_(problem.blocks, never),
        share_of_(problem.blocks),
        allowance_(problem.periods, std::vector<double>(problem.resources.size())) {
    audit_.periods.assign(problem.periods, {.use = allowance_.front()});
  }

  void add(const Extraction& line) {
    require_known(line);
    if (line.fraction == 0) return;
    const Cell block = line.block;
    if (line.fraction < 0) {
      note({Kind::fractions, block}, "block {} has a fraction of {}", block, line.fraction);
    }
    PeriodFigures& figures = audit_.periods[line.period];
    if (period_of_[block] == never) {
      period_of_[block] = line.period;
      ++figures.blocks;
    } else if (period_of_[block] != line.period) {
      note({Kind::periods, block, 0, line.period}, "block {} is split between {} and {}", block,
           name_of(period_of_[block]), name_of(line.period));
    }
    share_of_[block] += line.fraction;

    const std::size_t entry = block * problem_.destinations + line.destination;
    if (problem_.values[entry] <= forbidding_value) {
      note({Kind::destination, block, line.destination, line.period},
           "block {} may not go to destination {}", block, line.destination);
    } else {
      figures.value += line.fraction * problem_.values[entry];
    }
    const double doubt = line.fraction == 1 ? summing_error : fraction_tolerance;
    for (std::size_t resource = 0; resource < figures.use.size(); ++resource) {
      const double amount = problem_.resources[resource].use[entry];
      figures.use[resource] += line.fraction * amount;
      allowance_[line.period][resource] += doubt * std::abs(amount);
    }
  }

  ScheduleAudit finish() {
    for (Cell block = 0; block < problem_.blocks; ++block) check_block(block);
    for (const StrongArc arc : problem_.precedence) check_order(arc);
    for (std::uint32_t period = 0; period < problem_.periods; ++period) check_limits(period);
    for (const WeakArc arc : problem_.weak_arcs) {
      const std::size_t end = std::min<std::size_t>(period_of_[arc.to], problem_.periods);
      for (std::size_t period = period_of_[arc.from]; period < end; ++period) {
        audit_.periods[period].penalty += arc.cost;
      }
    }
    double penalty_before = 0;
    double time = problem_.delay;
    for (PeriodFigures& figures : audit_.periods) {
      const double growth = std::pow(1 + problem_.discount_rate, time++);
      figures.discounted_value = figures.value / growth;
      audit_.npv += figures.discounted_value;
      audit_.penalty += (figures.penalty - std::exchange(penalty_before, figures.penalty)) / growth;
    }
    return std::move(audit_);
  }

 private:
  using Kind = ScheduleBreach::Kind;

  static constexpr std::uint32_t never = std::numeric_limits<std::uint32_t>::max();
  static constexpr double fraction_tolerance = 5e-5;
  /// As a share of the amounts summed.
  static constexpr double summing_error = 1e-10;
  static constexpr std::size_t most_listed = 100;

  [[nodiscard]] std::string name_of(std::size_t period) const {
    return model::period_name(problem_, period);
  }

  template <class... Args>
  void note(ScheduleBreach breach, fmt::format_string<Args...> message, Args&&... args) {
    if (++audit_.breach_count > most_listed) return;
    breach.message = fmt::format(message, std::forward<Args>(args)...);
    audit_.breaches.push_back(std::move(breach));
  }

  void require_known(const Extraction& line) const {
    if (line.block >= problem_.blocks) {
      reject("the schedule mines block {}, but there are only {}", line.block, problem_.blocks);
    }
    if (line.period >= problem_.periods) {
      reject("the schedule mines block {} in {}, but the last is {}", line.block,
             name_of(line.period), name_of(problem_.periods - 1));
    }
    if (line.destination >= problem_.destinations) {
      reject("the schedule sends block {} to destination {}, but the last is {}", line.block,
             line.destination, problem_.destinations - 1);
    }
    if (!std::isfinite(line.fraction)) {
      reject("the schedule gives block {} a fraction of {}", line.block, line.fraction);
    }
  }

  void check_block(Cell block) {
    const Limit limit = problem_.limits.empty() ? Limit::none : problem_.limits[block];
    const std::uint32_t period = period_of_[block];
    if (period == never) {
      if (limit == Limit::must_mine)
        note({Kind::must_mine, block}, "block {} must be mined", block);
      return;
    }
    if (limit == Limit::must_leave) {
      note({Kind::must_leave, block, 0, period}, "block {} must be left, but is mined in {}", block,
           name_of(period));
    }
    if (std::abs(share_of_[block] - 1) > fraction_tolerance) {
      note({Kind::fractions, block, 0, period, share_of_[block]},
           "the fractions of block {} sum to {:.7g}, not 1", block, share_of_[block]);
    }
  }

  void check_order(StrongArc arc) {
    const std::uint32_t own = period_of_[arc.from];
    const std::uint32_t required = period_of_[arc.to];
    if (own >= required) return;
    note({Kind::precedence, arc.from, arc.to, own},
         "block {} is mined in {}, but requires block {}, which is {}", arc.from, name_of(own),
         arc.to, required == never ? "never mined" : "mined in " + name_of(required));
  }

  void check_limits(std::uint32_t period) {
    for (std::uint32_t number = 0; number < problem_.resources.size(); ++number) {
      const Resource& resource = problem_.resources[number];
      const double use = audit_.periods[period].use[number];
      const double allowance = allowance_[period][number];
      const auto breach = [&](Kind kind, const char* side, double limit) {
        note({kind, 0, number, period, use}, "{} is {:.12g} in {}, {} limit of {:.12g}",
             model::resource_name(problem_, number), use, name_of(period), side, limit);
      };
      if (!resource.upper.empty() && use > resource.upper[period] + allowance) {
        breach(Kind::upper_limit, "over its upper", resource.upper[period]);
      }
      if (!resource.lower.empty() && use < resource.lower[period] - allowance) {
        breach(Kind::lower_limit, "under its lower", resource.lower[period]);
      }
    }
  }

  const ScheduleProblem& problem_;
  std::vector<std::uint32_t> period_of_;
  std::vector<double> share_of_;
  /// By period and resource: how far rounding alone could put the use past a limit.
  std::vector<std::vector<double>> allowance_;
  ScheduleAudit audit_;
};

}  // namespace

ScheduleAudit audit_schedule(const ScheduleProblem& problem, std::span<const Extraction> schedule) {
  check_schedule_problem(problem);
  ScheduleAuditor auditor(problem);
  for (const Extraction& line : schedule) auditor.add(line);
  return auditor.finish();
}

}  // namespace pitcut
