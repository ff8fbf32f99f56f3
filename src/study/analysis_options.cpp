#include <array>

#include "study/option.hpp"
#include "study/option_kinds.hpp"

namespace pitcut::study {
namespace {

template <class Member>
auto field(Member member) {
  return [=](auto& study) -> auto& { return study.analysis.*member; };
}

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

std::vector<Option> options() {
  using namespace kind;
  constexpr std::string_view group = "Planning and results";
  return {
      number({"audit-width", group, "W", "reports narrowest floors, and blocks without this width"},
             Range::positive, field(&AnalysisOptions::audit_width)),
      number({"max-step", group, "TONNES", "bisects between factors whose pits differ by more"},
             Range::positive, field(&AnalysisOptions::max_step)),
      custom({"discount-rate", group, "RATE", "reports NPV at this yearly rate, as 0.1 or 10%"},
             field(&PlanOptions::discount_rate), parse_rate, show_rate),
      number({"mining-capacity", group, "TONNES", "rock mined a year, for NPV"}, Range::positive,
             field(&PlanOptions::mining_capacity)),
      number({"processing-capacity", group, "TONNES", "ore processed a year, for NPV"},
             Range::positive, field(&PlanOptions::processing_capacity)),
      count({"final-pit", group, "N", "by default the pit of the highest factor up to 1"},
            max_factors, field(&PlanOptions::final_pit)),
      custom({"pushbacks", group, "PITS", "the pit that ends each pushback, as 3,7,12"},
             field(&PlanOptions::pushbacks), parse_pits, show_pits),
      count({"pushback-count", group, "N", "chooses this many pushbacks from the pits"},
            max_pushbacks, field(&PlanOptions::pushback_count)),
      number({"min-pushback-tonnes", group, "TONNES", "the least rock in a pushback"},
             Range::not_negative, field(&PlanOptions::min_pushback_tonnes)),
      custom({"write", group, "FILES",
              "which of blocks,pits,benches,dxf,vtk,report go in --out; default all"},
             field(&AnalysisOptions::files), parse_files, show_files),
  };
}

}  // namespace

std::vector<Option> analysis_options() { return options(); }

}  // namespace pitcut::study
