#include "schedule/valid_options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <pitcut/schedule.hpp>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "schedule/capacities.hpp"
#include "support/reject.hpp"

namespace pitcut::schedule {
namespace {

void require_amount(double amount, const Message& what) {
  if (!std::isfinite(amount) || amount < 0) reject("{} cannot be {}", what, amount);
}

void require_what_blocks_can_keep(const PlanOptions& options) {
  const std::initializer_list<std::pair<bool, const char*>> of_pushbacks{
      {options.final_pit || options.best_final_pit, "`final_pit`"},
      {!options.pushbacks.empty(), "`pushbacks`"},
      {options.pushback_count.has_value(), "`pushback_count`"},
      {options.min_pushback_tonnes.has_value(), "`min_pushback_tonnes`"},
      {options.pushback_width.has_value(), "`pushback_width`"},
      {options.benches_per_year.has_value(), "`benches_per_year`"}};
  for (const auto& [is_given, setting] : of_pushbacks) {
    if (!is_given) continue;
    reject(
        "a block schedule cannot keep {}. Leave it out, or give `schedule=pushbacks`, or "
        "`schedule=bound` for the bound on any plan",
        setting);
  }
}

void require_early_years(std::span<const double> early, bool has_long_run, const Message& what) {
  if (early.empty()) return;
  if (!has_long_run) reject("{} has early years, and needs a figure for the long run too", what);
  if (std::ssize(early) > max_schedule_years) {
    reject("{} has more than {} early years", what, max_schedule_years);
  }
  for (const double amount : early) require_amount(amount, what);
}

void require_calendar(const PlanOptions& options) {
  const EarlyYears& early = options.early;
  require_early_years(early.mining_capacity, options.mining_capacity.has_value(),
                      "`mining_capacity`");
  require_early_years(early.processing_capacity, options.processing_capacity.has_value(),
                      "`processing_capacity`");
  for (const auto& [name, tonnes] : early.capacities) {
    require_early_years(tonnes, options.capacities.contains(name),
                        compose("the capacity of \"{}\"", name));
  }
  require_early_years(early.fixed_cost, true, "`fixed_cost`");
  require_early_years(early.capital, true, "`capital`");
  require_amount(options.closure_cost, "`closure_cost`");
  if (!(options.tax_rate >= 0 && options.tax_rate < 1)) {
    reject("`tax_rate` is a fraction from 0 to under 1, such as 0.3 or 30%, not {}",
           options.tax_rate);
  }
}

void require_opening(const Stockpile& pile, const PlanOptions& options, const Valuer& valuer) {
  const Message opening = compose("the opening balance of stockpile \"{}\"", pile.name);
  require_amount(pile.opening_tonnes, opening);
  if (pile.opening_tonnes == 0) return;
  if (pile.capacity && pile.opening_tonnes > *pile.capacity) {
    reject("{} is {:.0f} t, which is over its capacity of {:.0f} t", opening, pile.opening_tonnes,
           *pile.capacity);
  }
  // This throws where only a block's own columns could give the ore a value.
  Quantities sums = valuer.nothing();
  const std::vector<double> grades(sums.grade_tonnes.size(), 1);
  for (std::size_t process = 0; process < valuer.processes().size(); ++process) {
    valuer.add_stock(1, grades, process, sums);
  }
  for (const auto& [metal, grade] : pile.opening_grades) {
    if (std::ranges::count(valuer.metals(), metal) == 0) {
      reject("{} has a grade of \"{}\", but the metals are {}", opening, metal,
             fmt::join(valuer.metals(), ", "));
    }
    require_amount(grade, compose("a grade in {}", opening));
  }
  for (const GradeLimit& limit : options.grade_limits) {
    if (pile.opening_grades.contains(limit.metal)) continue;
    reject("{} needs its grade of \"{}\", on which \"{}\" has a limit", opening, limit.metal,
           limit.process);
  }
}

void require_stockpiles(const PlanOptions& options, const Valuer& valuer) {
  if (options.stockpiles.empty() && !options.stockpile_cost) return;
  if (options.schedule == ScheduleKind::blocks) {
    reject("a block schedule has no stockpiles. Leave them out, or give `schedule=pushbacks`");
  }
  if (valuer.destination_count() == valuer.processes().size()) {
    reject(
        "stockpiled ore is mined in one year and processed in another, and these values do not "
        "tell the two costs apart. Give a column for the dump too, as in `value=mill,waste`, or "
        "value the blocks by `grade`");
  }
  require_amount(options.stockpile_cost.value_or(0), "`stockpile_cost`");
  for (const Stockpile& pile : options.stockpiles) {
    if (pile.name.empty()) reject("a stockpile needs a name");
    if (std::ranges::count(options.stockpiles, pile.name, &Stockpile::name) > 1) {
      reject("two stockpiles are named \"{}\"", pile.name);
    }
    require_amount(pile.cost.value_or(0), compose("the cost of stockpile \"{}\"", pile.name));
    require_amount(pile.capacity.value_or(0),
                   compose("the capacity of stockpile \"{}\"", pile.name));
    require_opening(pile, options, valuer);
  }
}

}  // namespace

void require_valid_schedule(const PlanOptions& options, const BlockModel& blocks) {
  if (options.schedule == ScheduleKind::blocks) require_what_blocks_can_keep(options);
  const bool has_periods = options.periods && options.schedules_blocks();
  if (has_periods && (*options.periods < 1 || *options.periods > int{max_periods})) {
    reject("`periods` must be from 1 to {}, not {}", max_periods, *options.periods);
  }
  for (const auto& capacity : {options.mining_capacity, options.processing_capacity}) {
    if (!capacity) continue;
    if (!(*capacity > 0)) reject("a capacity must be positive, not {}", *capacity);
    if (!options.discount_rate && !has_periods)
      reject("a capacity is only of use with `discount_rate`");
  }
  for (const auto& [name, capacity] : options.capacities) {
    if (!(capacity > 0)) reject("the capacity of \"{}\" must be positive, not {}", name, capacity);
  }
  for (const auto& [amount, name] :
       {std::pair(options.capital, "`capital`"), {options.fixed_cost, "`fixed_cost`"}}) {
    require_amount(amount, name);
    if (amount > 0 && !options.discount_rate && !has_periods)
      reject("{} is only of use with `discount_rate`", name);
  }
  if (options.benches_per_year.value_or(1) < 1) {
    reject("`benches_per_year` must be at least 1, not {}", *options.benches_per_year);
  }
  const bool limits_feed = options.processing_capacity || !options.capacities.empty();
  const bool has_capacity = options.mining_capacity || limits_feed;
  if (has_capacity && (options.discount_rate || has_periods) && blocks.tonnes().empty()) {
    reject("NPV needs tonnes; give `tonnes` or `density`");
  }
  if (!options.discount_rate) {
    if (options.benches_per_year) reject("`benches_per_year` is only of use with `discount_rate`");
    return;
  }
  if (!(*options.discount_rate >= 0 && *options.discount_rate < 1)) {
    reject("the discount rate is a fraction from 0 to under 1, such as 0.1 or 10%, not {}",
           *options.discount_rate);
  }
  if (!has_capacity && !has_periods) {
    reject("NPV needs `mining_capacity`, `processing_capacity` or both");
  }
}

void require_valid_project(const PlanOptions& options, const Valuer& valuer) {
  require_calendar(options);
  (void)blend_limits(options, valuer);
  require_stockpiles(options, valuer);
}

}  // namespace pitcut::schedule
