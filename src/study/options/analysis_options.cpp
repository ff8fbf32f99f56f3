// The options for planning, and for which results are written.
#include <array>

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

constexpr std::array<std::pair<std::string_view, bool ResultFiles::*>, 6> file_kinds{{
    {"blocks", &ResultFiles::blocks},
    {"pits", &ResultFiles::pits},
    {"benches", &ResultFiles::benches},
    {"dxf", &ResultFiles::dxf},
    {"vtk", &ResultFiles::vtk},
    {"report", &ResultFiles::report},
}};

ResultFiles parse_files(std::string_view text, const std::string& option) {
  ResultFiles files;
  for (const auto& kind : file_kinds) files.*kind.second = false;
  for (const std::string_view item : split(text, ',')) {
    bool known = item == "none";
    for (const auto& [name, member] : file_kinds) {
      if (item == name || item == "all") known = files.*member = true;
    }
    if (known) continue;
    reject("{} takes all, none, or some of blocks,pits,benches,dxf,vtk,report, not \"{}\"", option,
           item);
  }
  return files;
}

SettingValue show_files(const ResultFiles& files) {
  std::string list;
  for (const auto& [name, member] : file_kinds) {
    if (files.*member) list += fmt::format(",{}", name);
  }
  return list.empty() ? "none" : list.substr(1);
}

std::string_view beside_min_width(const Study& study, Task task) {
  return task == Task::verify && study.solve.min_width ? "blocks are held to --min-width" : "";
}

std::string_view without_folder(const Study& study, Task /*task*/) {
  return study.out.empty() ? "there is no --out" : "";
}

}  // namespace

OptionGroup analysis_options() {
  return {
      "Planning and results",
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
          custom_option({"discount-rate", "RATE", "reports NPV at this yearly rate, as 0.1 or 10%"},
                        PITCUT_FIELD(analysis.discount_rate), parse_rate, show_rate),
          number_option({"mining-capacity", "TONNES", "rock mined a year, for NPV"},
                        Range::positive, PITCUT_FIELD(analysis.mining_capacity)),
          number_option({"processing-capacity", "TONNES", "ore processed a year, for NPV"},
                        Range::positive, PITCUT_FIELD(analysis.processing_capacity)),
          count_option({"final-pit", "N", "by default the pit of the highest factor up to 1"},
                       max_factors, PITCUT_FIELD(analysis.final_pit)),
          custom_option({"pushbacks", "PITS", "the pit that ends each pushback, as 3,7,12"},
                        PITCUT_FIELD(analysis.pushbacks), parse_pits, show_pits),
          count_option({"pushback-count", "N", "chooses this many pushbacks from the pits"},
                       max_pushbacks, PITCUT_FIELD(analysis.pushback_count)),
          number_option({"min-pushback-tonnes", "TONNES", "the least rock in a pushback"},
                        Range::not_negative, PITCUT_FIELD(analysis.min_pushback_tonnes)),
          custom_option(
              {.name = "write",
               .value_name = "FILES",
               .help = "which of blocks,pits,benches,dxf,vtk,report go in --out; default all",
               .idle_because = without_folder},
              PITCUT_FIELD(analysis.files), parse_files, show_files),
      }};
}

}  // namespace pitcut::study
