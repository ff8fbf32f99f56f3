#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <pitcut/schedule.hpp>

#include "model/checks.hpp"
#include "schedule/benches/bench_search.hpp"
#include "schedule/benches/dealing.hpp"
#include "schedule/cut_offs.hpp"
#include "schedule/valid_options.hpp"
#include "support/compose.hpp"
#include "support/runtime.hpp"

namespace pitcut {
namespace schedule {
namespace {

/// Such as "year 3" or "years 1, 4 to 6". `years` rise.
std::string list_years(std::span<const int> years) {
  std::vector<std::string> runs;
  for (std::size_t first = 0, last = 0; first < years.size(); first = ++last) {
    while (last + 1 < years.size() && years[last + 1] == years[last] + 1) ++last;
    runs.push_back(first == last ? fmt::to_string(years[first])
                                 : fmt::format("{} to {}", years[first], years[last]));
  }
  return fmt::format("year{} {}", years.size() == 1 ? "" : "s", fmt::join(runs, ", "));
}

void note_short_years(std::span<const Year> years, const Capacities& capacities,
                      std::size_t capacity, const Context& context) {
  const auto room = [&](int year) {
    return years[year].duration * capacities.tonnes_a_year(capacity, year);
  };
  const auto fed = [&](int year) {
    return capacities.use(capacity, 0, feed_by_process(years[year].mined));
  };
  const auto unused = [&](int year) {
    return std::min(years[year].idle_tonnes, room(year) - fed(year));
  };
  std::vector<int> short_years;
  for (int year = 1; year < std::ssize(years); ++year) {
    if (unused(year) > 0.01 * capacities.tonnes_a_year(capacity)) short_years.push_back(year);
  }
  if (short_years.empty()) return;
  const int worst = std::ranges::max(short_years, {}, unused);
  log_note(context, compose("{} runs short in {}, with as little as {:.0f}% of its capacity",
                            capacities.name(capacity), list_years(short_years),
                            100 * fed(worst) / room(worst)));
}

}  // namespace
}  // namespace schedule

YearlySchedule schedule_plan(const Mine& mine, const Valuer& valuer, const Plan& plan,
                             const PlanOptions& options, const Context& context) {
  using namespace schedule;
  const BlockModel& blocks = mine.blocks;
  require_valid_schedule(options, blocks);
  model::require_length(plan.pushback_of_cell.size(), blocks.grid().cell_count(),
                        "pushback numbers");
  const Operation operation(blocks, valuer, options);
  Quantities all = valuer.nothing();
  for (const Pushback& pushback : plan.pushbacks) all += pushback.added;
  check_life(operation.capacities.least_years(all), context);

  return in_arena(context, [&] {
    report_progress(context, "scheduling benches", 0);
    OreBins bins = sort_into_bins(blocks, operation, plan.pushback_of_cell, context);
    const Panels panels(blocks, operation, bins, plan.pushback_of_cell, context);
    YearlySchedule found = search_benches(panels, Lane(blocks, operation, bins),
                                          BenchEffort::of(options.effort), context);
    deal_blocks(found, mine, operation, bins, plan.pushback_of_cell, context);
    add_cut_offs(found, mine, valuer);
    found.bin_of_parcel = std::move(bins.bin_of_parcel);
    for (std::size_t capacity = 0; capacity < operation.capacities.count(); ++capacity) {
      if (operation.capacities.limits_feed(capacity))
        note_short_years(found.years, operation.capacities, capacity, context);
    }
    report_progress(context, "scheduling benches", 1);
    return found;
  });
}

}  // namespace pitcut
