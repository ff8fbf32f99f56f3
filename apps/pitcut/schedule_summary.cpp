#include "schedule_summary.hpp"

#include <fmt/format.h>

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

}  // namespace pitcut::cli
