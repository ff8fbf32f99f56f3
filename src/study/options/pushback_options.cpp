// The options that choose the final pit and its pushbacks, and audit their width.

#include "study/options/option_groups.hpp"
#include "study/options/option_kinds.hpp"

namespace pitcut::study {
namespace {

std::vector<PitNumber> parse_pits(std::string_view text, const std::string& name) {
  std::vector<PitNumber> pits;
  for (const std::string_view item : split(text, ',')) {
    pits.push_back(parse_integer(item, "a pit number in " + name, 1, max_factors));
  }
  return pits;
}

SettingValue show_pits(const std::vector<PitNumber>& pits) {
  return pits.empty() ? SettingValue() : fmt::format("{}", fmt::join(pits, ","));
}

std::string_view beside_min_width(const Study& study, Task task) {
  return task == Task::verify && study.solve.min_width ? "blocks are held to --min-width" : "";
}

}  // namespace

OptionGroup pushback_options() {
  return {
      "Pushbacks",
      {Task::solve},
      {
          number_option({.name = "audit-width",
                         .value_name = "W",
                         .help = "reports narrowest floors, and blocks without this width",
                         .tasks = {Task::solve, Task::verify},
                         .idle_because = beside_min_width},
                        Range::positive, PITCUT_FIELD(analysis.audit_width)),
          number_option({"max-step", "TONNES", "bisects between factors whose pits differ by more"},
                        Range::positive, PITCUT_FIELD(analysis.max_step)),
          count_option({"final-pit", "N", "by default the pit of the highest factor up to 1"},
                       max_factors, PITCUT_FIELD(analysis.final_pit)),
          custom_option({"pushbacks", "PITS", "the pit that ends each pushback, as 3,7,12"},
                        PITCUT_FIELD(analysis.pushbacks), parse_pits, show_pits),
          count_option({"pushback-count", "N", "chooses this many pushbacks from the pits"},
                       max_pushbacks, PITCUT_FIELD(analysis.pushback_count)),
          number_option({"min-pushback-tonnes", "TONNES", "the least rock in a pushback"},
                        Range::not_negative, PITCUT_FIELD(analysis.min_pushback_tonnes)),
      }};
}

}  // namespace pitcut::study
