#include "study/consistency.hpp"

#include <algorithm>
#include <initializer_list>

#include "import/model_source.hpp"
#include "study/units.hpp"
#include "support/reject.hpp"

namespace pitcut::study {
namespace {

struct Setting {
  std::string_view name;
  bool given = false;
};

Setting setting(std::string_view name, const std::string& text) { return {name, !text.empty()}; }

template <class T>
Setting setting(std::string_view name, const std::optional<T>& value) {
  return {name, value.has_value()};
}

const Setting* first_given(std::initializer_list<Setting> settings,
                           const Setting* after = nullptr) {
  const Setting* found = std::find_if(after == nullptr ? settings.begin() : after + 1,
                                      settings.end(), [](const Setting& one) { return one.given; });
  return found == settings.end() ? nullptr : found;
}

void at_most_one(std::initializer_list<Setting> rivals) {
  const Setting* first = first_given(rivals);
  const Setting* second = first == nullptr ? nullptr : first_given(rivals, first);
  if (second != nullptr) reject("give {} or {}, not both", first->name, second->name);
}

void need(std::initializer_list<Setting> users, Setting needed) {
  const Setting* user = first_given(users);
  if (user != nullptr && !needed.given) reject("{} needs {}", user->name, needed.name);
}

void together(Setting a, Setting b) {
  need({a}, b);
  need({b}, a);
}

void check_metals(const ValueSettings& values) {
  const Setting metals{"economics.metals", !values.metals.empty()};
  together(metals, {"economics.destinations", !values.processes.empty()});
  together(setting("economics.rock-column", values.rock_column),
           {"economics.rocks", !values.rock_types.empty()});
  need({setting("economics.rock-column", values.rock_column),
        {"economics.dilution", values.dilution != 0},
        {"economics.ore-loss", values.ore_loss != 0},
        {"economics.cost-per-depth", values.cost_per_depth != 0}},
       metals);
  need({setting("economics.depth-from", values.depth_from)},
       {"economics.cost-per-depth", values.cost_per_depth != 0});
  if (values.price && values.metals.size() > 1) {
    reject("--price cannot tell which of the study's metals it is for");
  }
  if (values.processing_cost && values.processes.size() > 1) {
    reject("--processing-cost cannot tell which of the study's destinations it is for");
  }
  for (const MetalPrice& metal : values.metals) (void)metal_per_tonne_and_grade(metal);
  for (const Process& process : values.processes) {
    if (!process.treatment.cost) reject("destination \"{}\" needs a cost", process.name);
  }
}

void check_values(const Study& study) {
  const ValueSettings& values = study.values;
  const Setting grade = setting("--grade", values.grade);
  const Setting metals{"economics.metals", !values.metals.empty()};
  const Setting price = setting("--price", values.price);
  const Setting processing = setting("--processing-cost", values.processing_cost);
  const Setting mining = setting("--mining-cost", values.mining_cost);
  at_most_one({setting("--tonnes", values.tonnes), setting("--density", values.density)});
  at_most_one(
      {setting("--value", values.value), setting("--revenue", values.revenue), grade, metals});
  together(setting("--revenue", values.revenue), setting("--cost", values.cost));
  need({grade}, price);
  need({grade}, processing);
  need({grade, metals}, mining);
  need({price, processing}, {"--grade", grade.given || metals.given});
  need({mining}, {"--grade or --fill", grade.given || metals.given || study.read.fill});
  if (const auto density = formats::read_number(values.density); density && *density <= 0) {
    reject("--density must be positive, not {}", values.density);
  }
  check_metals(values);
}

void check_arcs(const Study& study) {
  const SlopeSettings& slopes = study.slopes;
  const Setting precedence = setting("--precedence", slopes.precedence.string());
  const Setting column = setting("--slope-column", slopes.column);
  const Setting zones = setting("slopes.zone-column", slopes.zone_column);
  at_most_one({precedence, column, zones});
  at_most_one({precedence, column, setting("--slope", slopes.slope)});
  at_most_one({precedence, setting("--benches", slopes.benches)});
  at_most_one({precedence, {"--slope-offset", slopes.offset != 0}});
  together(zones, {"slopes.zones", !slopes.zones.empty()});

  const PenaltySettings& penalty = study.penalty;
  const Setting radius = setting("--radius", penalty.radius);
  const Setting scope_zones = setting("penalty-scope.zone-column", penalty.zone_column);
  together(radius, setting("--penalty", penalty.penalty));
  together(scope_zones, {"penalty-scope.zones", !penalty.zones.empty()});
  need({setting("--penalty-below", penalty.below), setting("--penalty-column", penalty.column),
        setting("--penalty-narrower-than", penalty.narrower_than), scope_zones},
       radius);
}

}  // namespace

void require_consistent(const Study& study) {
  check_values(study);
  check_arcs(study);
  if (const auto standoff = study.limits.standoff;
      standoff && !(*standoff >= 0 && *standoff <= 1e15)) {
    reject("--standoff must be a length of 0 or more, not {}", *standoff);
  }
  at_most_one({{"--xyz", !study.read.xyz.empty()}, {"--ijk", !study.read.ijk.empty()}});
}

void require_geometry(const Study& study, const ModelSource& source, bool for_slopes) {
  if (source.has_block_size) return;
  const LimitSettings& limits = study.limits;
  const std::initializer_list<Setting> users{
      {"a slope", for_slopes && study.slopes.precedence.empty()},
      setting("--radius", study.penalty.radius),
      setting("--min-width", study.solve.min_width),
      setting("--pushback-width", study.analysis.pushback_width),
      {"--density", !study.values.density.empty()},
      setting("--fill", study.read.fill),
      setting("--topography", study.read.topography.string()),
      {"a pit limit", limits.lease || !limits.exclusions.empty() || limits.lowest_bench},
      {"economics.cost-per-depth", study.values.cost_per_depth != 0}};
  const Setting* user = first_given(users);
  if (user == nullptr) return;
  const std::string file = source.layout.file.string();
  if (source.has_positions) {
    reject("{} has indices but no centroids, and {} needs their size: give --block-size", file,
           user->name);
  }
  reject(
      "{} gives no positions, and {} needs them: name their columns with --xyz or --ijk, or give "
      "--grid{}. Its columns are {}",
      file, user->name, user == users.begin() ? " or --precedence" : "",
      source.layout.listed_names());
}

}  // namespace pitcut::study
