// The options for NPV and the yearly schedule.

#include "study/options/option_groups.hpp"
#include "study/options/option_kinds.hpp"

namespace pitcut::study {
namespace {

SettingValue show_rate(std::optional<double> rate) {
  return rate ? SettingValue(*rate) : SettingValue();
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
      toggle_option({"strip-ahead", "", "starts each pushback early enough to keep the plant fed",
                     Variation::words},
                    PITCUT_FIELD(analysis.strip_ahead)),
      count_option(
          {"benches-per-year", "N", "the most benches that a pushback works in a year", varies},
          10'000, PITCUT_FIELD(analysis.benches_per_year)),
  };
  return {"NPV and the schedule", tasks_with_a_plan, std::move(options)};
}

}  // namespace pitcut::study
