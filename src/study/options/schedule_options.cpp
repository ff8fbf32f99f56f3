// The options for NPV and the yearly schedule.

#include "study/options/option_groups.hpp"
#include "study/options/option_kinds.hpp"

namespace pitcut::study {
namespace {

SettingValue show_rate(std::optional<double> rate) {
  return rate ? SettingValue(*rate) : SettingValue();
}

/// A solve says this itself, once it has its schedule.
std::string_view with_one_pushback(const Study& study, Task task) {
  const PlanOptions& plan = study.analysis;
  const bool may_have_more =
      plan.pushbacks.size() > 1 || plan.pushback_count.value_or(1) > 1 || plan.min_pushback_tonnes;
  return task == Task::solve || may_have_more ? "" : "there is only one pushback";
}

}  // namespace

OptionGroup schedule_options() {
  constexpr Variation varies = Variation::numbers;
  std::vector<Option> options{
      custom_option(
          {"discount-rate", "RATE", "reports NPV at this yearly rate, as 0.1 or 10%", varies},
          PITCUT_FIELD(analysis.discount_rate), parse_share, show_rate),
      tonnes_option({"mining-capacity", "TONNES", "rock mined a year, as 60Mt", varies},
                    Range::positive, PITCUT_FIELD(analysis.mining_capacity)),
      tonnes_option(
          {"processing-capacity", "TONNES", "feed a year, to all destinations together", varies},
          Range::positive, PITCUT_FIELD(analysis.processing_capacity)),
      money_option({"capital", "X", "spent in year 0", varies}, Range::not_negative,
                   PITCUT_FIELD(analysis.capital)),
      money_option({"fixed-cost", "X", "spent in each year of the mine's life", varies},
                   Range::not_negative, PITCUT_FIELD(analysis.fixed_cost)),
      toggle_option({.name = "strip-ahead",
                     .help = "starts each pushback early enough to keep the plant fed",
                     .variation = Variation::words,
                     .idle_because = with_one_pushback},
                    PITCUT_FIELD(analysis.strip_ahead)),
      count_option(
          {"benches-per-year", "N", "the most benches that a pushback works in a year", varies},
          10'000, PITCUT_FIELD(analysis.benches_per_year)),
  };
  return {"NPV and the schedule", tasks_with_a_plan, std::move(options)};
}

}  // namespace pitcut::study
