#include "schedule_summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "number_table.hpp"

namespace pitcut::cli {
namespace {

NumberTable years_table(std::span<const Year> years, std::span<const Metal> metals) {
  NumberTable table;
  for (std::size_t number = years.front().capital > 0 ? 0 : 1; number < years.size(); ++number) {
    const Year& year = years[number];
    Feed feed;
    for (const Feed& one : year.mined.feeds) feed += one;
    table.add("year", number);
    table.add("tonnes", std::round(year.mined.tonnes()));
    table.add("waste", std::round(year.mined.waste_tonnes));
    table.add("feed", std::round(feed.tonnes));
    for (std::size_t metal = 0; metal < metals.size(); ++metal) {
      table.add(grade_heading(metals[metal]),
                feed.tonnes > 0 ? feed.grade_tonnes[metal] / feed.tonnes : NumberTable::Number(),
                3);
    }
    table.add("cash", year.cash());
  }
  return table;
}

/// `first` is the number of the first period. A resource with no name goes by its number.
std::string periods_summary(std::span<const PeriodFigures> periods, int first,
                            std::span<const std::string> resources = {}) {
  NumberTable table;
  for (int number = first; const PeriodFigures& period : periods) {
    table.add(first == 0 ? "period" : "year", number++);
    table.add("blocks", period.blocks);
    for (std::size_t resource = 0; resource < period.use.size(); ++resource) {
      const bool is_named = resource < resources.size() && !resources[resource].empty();
      table.add(is_named ? resources[resource] : fmt::format("resource {}", resource),
                period.use[resource]);
    }
    table.add("value", period.value);
    table.add("discounted", period.discounted_value);
  }
  return table.text();
}

}  // namespace

std::string schedule_summary(const YearlySchedule& schedule, std::span<const Metal> metals) {
  constexpr std::size_t most_rows = 100;
  std::string text = schedule.years.size() <= most_rows
                         ? section("The schedule", years_table(schedule.years, metals))
                         : "\n";
  text += fmt::format("The schedule's NPV is {} over {:.2f} years",
                      with_thousands(schedule.npv.value), schedule.npv.years);
  if (schedule.years.front().capital == 0) return text + ".\n";
  if (schedule.irr) text += fmt::format(", with an IRR of {:.1f}%", 100 * *schedule.irr);
  if (!schedule.payback) return text + ". It never pays back.\n";
  return text + fmt::format(". It pays back after {:.2f} years.\n", *schedule.payback);
}

std::string verdict_summary(const ScheduleVerdict& verdict) {
  const ScheduleAudit& audit = verdict.audit;
  std::string text = periods_summary(audit.periods, verdict.first_period_number, verdict.resources);
  text += fmt::format("\nThe schedule's NPV is {}", with_thousands(verdict.npv, 2));
  if (audit.penalty > 0)
    text += fmt::format(", apart from a penalty of {}", with_thousands(audit.penalty, 2));
  text += verdict.basis ? ".\n" + verdict.basis->text() + '\n' : ".\n";
  if (verdict.passes()) return text + "It passes.\n";
  text += fmt::format("It FAILS, with {} breaches:\n", audit.breach_count);
  constexpr std::size_t most_shown = 20;
  for (std::size_t n = 0; n < std::min(most_shown, audit.breaches.size()); ++n) {
    text += fmt::format("  {}\n", audit.breaches[n].message);
  }
  return text;
}

std::string bound_summary(const ScheduledBlocks& scheduled, double seconds) {
  std::string text;
  if (!scheduled.npv) {
    text = "\n";
  } else if (scheduled.is_instance) {
    text = fmt::format("\nThe schedule\n{}The schedule's NPV is {}.\n",
                       periods_summary(scheduled.periods, 0), with_thousands(*scheduled.npv));
  }
  if (scheduled.penalty > 0) {
    text +=
        fmt::format("Its weak arcs cost {}, which is no cash; the bound and the gap count it.\n",
                    with_thousands(scheduled.penalty));
  }
  const double bound = scheduled.bound.bound;
  const std::string life =
      scheduled.is_instance ? "" : fmt::format(" that ends by year {}", scheduled.horizon);
  text += fmt::format("No schedule{} can exceed {}{}", life, with_thousands(std::ceil(bound)),
                      scheduled.bound.certified ? " (certified)" : "");
  if (scheduled.npv && bound != 0) {
    text += fmt::format(", so this one is within {:.2f}% of the best",
                        100 * *scheduled.gap() / std::abs(bound));
  }
  return text + fmt::format(". Found in {:.3f} s.\n", seconds);
}

}  // namespace pitcut::cli
