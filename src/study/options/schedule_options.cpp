// The options for NPV and the yearly schedule.

#include "study/options/option_groups.hpp"
#include "study/options/option_kinds.hpp"

namespace pitcut::study {
namespace {

double parse_rate(std::string_view text, const std::string& name) {
  text = trim(text);
  if (!text.ends_with('%')) return parse_number(text, name);
  return parse_number(text.substr(0, text.size() - 1), name) / 100;
}

SettingValue show_rate(std::optional<double> rate) {
  return rate ? SettingValue(*rate) : SettingValue();
}

}  // namespace

OptionGroup schedule_options() {
  return {
      "NPV and the schedule",
      {Task::solve},
      {
          custom_option({"discount-rate", "RATE", "reports NPV at this yearly rate, as 0.1 or 10%"},
                        PITCUT_FIELD(analysis.discount_rate), parse_rate, show_rate),
          number_option({"mining-capacity", "TONNES", "rock mined a year, for NPV"},
                        Range::positive, PITCUT_FIELD(analysis.mining_capacity)),
          number_option({"processing-capacity", "TONNES", "ore processed a year, for NPV"},
                        Range::positive, PITCUT_FIELD(analysis.processing_capacity)),
      }};
}

}  // namespace pitcut::study
