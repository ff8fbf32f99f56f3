#include "output/report/shown_settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <boost/algorithm/string/replace.hpp>
#include <pitcut/basis.hpp>
#include <pitcut/options.hpp>
#include <string_view>
#include <variant>

#include "model/strong_pattern.hpp"

namespace pitcut::output {
namespace {

using namespace std::string_view_literals;

/// These say how the program ran, or are among the model's settings already.
constexpr std::array unshown_options{"threads"sv,    "out"sv,     "overwrite"sv,
                                     "write"sv,      "grid"sv,    "rotation"sv,
                                     "block-size"sv, "benches"sv, "edge"sv};
constexpr std::array window_options{"window"sv, "penalty-basis"sv};
constexpr std::array options_with_telling_defaults{"factors"sv, "ties"sv, "slope-rule"sv};

Json shown_setting(std::string_view group, std::string_view name, Json value,
                   bool is_default = false) {
  return {{"group", group}, {"name", name}, {"value", std::move(value)}, {"isDefault", is_default}};
}

/// The grid, slope and edge that were used, whether given, inferred or left to their defaults.
Json model_settings(const Study& study, const LoadedStudy& loaded) {
  Json settings = Json::array();
  const auto add = [&](std::string_view name, const std::string& text, bool is_default = false) {
    if (!text.empty()) settings.push_back(shown_setting("Model", name, text, is_default));
  };
  const Grid& grid = loaded.mine.blocks.grid();
  const Basis basis = basis_of(loaded);
  add("file",
      study.read.table ? "none: the blocks were in memory" : study.model.filename().string());
  add("study file", study.file.filename().string());
  add("block size", basis.block_size_text());
  if (loaded.has_positions) {
    const Vec3 corner = grid.corner();
    add("grid", fmt::format("{} × {} × {}", grid.counts().i, grid.counts().j, grid.counts().k));
    add("lowest corner", fmt::format("{:.10g}, {:.10g}, {:.10g}", corner.x, corner.y, corner.z));
    if (grid.azimuth() != 0) add("rotation", fmt::format("{:.6g}°", grid.azimuth()));
  }
  const auto* cones = std::get_if<SlopeCones>(&loaded.mine.slopes);
  add("slope", basis.slope,
      cones != nullptr && !study.slopes.slope && cones->zones == SlopeCones().zones &&
          cones->zone_of_cell.empty());
  if (cones != nullptr) {
    add("slope pattern", fmt::format("{} benches", model::pattern_benches(grid, *cones)),
        !study.slopes.benches);
    add("edge", std::string(name(loaded.mine.sides.edge)), !study.limits.edge);
  }
  return settings;
}

bool is_shown(const Option& option, const Study& study, const Mine& mine) {
  if (std::ranges::count(unshown_options, option.name) > 0 || !option.tasks.contains(Task::solve))
    return false;
  if (option.idle_because != nullptr && !option.idle_because(study, Task::solve).empty()) {
    return false;
  }
  if (std::ranges::count(window_options, option.name) > 0) return mine.window.has_value();
  return option.is_set_in(study) ||
         std::ranges::count(options_with_telling_defaults, option.name) > 0;
}

}  // namespace

Json shown_settings_json(const Study& study, const LoadedStudy& loaded) {
  Json settings = model_settings(study, loaded);
  const Json values = settings_json(study, Listing::all);
  for (const Option& option : option_table()) {
    Json value = values.at(std::string(option.name));
    if (value.is_null() || !is_shown(option, study, loaded.mine)) continue;
    if (value.is_string()) value = without_folders(value.get<std::string>(), study);
    settings.push_back(
        shown_setting(option.group, option.name, std::move(value), !option.is_set_in(study)));
  }
  return settings;
}

std::string without_folders(std::string text, const Study& study) {
  std::vector<std::filesystem::path> files = input_files(study);
  // One path may end with another.
  std::sort(files.begin(), files.end(), [](const auto& one, const auto& other) {
    return one.native().size() > other.native().size();
  });
  for (const std::filesystem::path& file : files) {
    boost::replace_all(text, file.string(), file.filename().string());
  }
  return text;
}

}  // namespace pitcut::output
