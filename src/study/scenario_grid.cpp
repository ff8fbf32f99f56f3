#include <algorithm>
#include <pitcut/sweep.hpp>
#include <set>
#include <utility>

#include "study/sweep_axis.hpp"
#include "support/reject.hpp"
#include "support/text.hpp"

namespace pitcut::sweep {

namespace {

/// Axes that take their values in step, as positions in the list of axes.
using AxisGroup = std::vector<std::size_t>;

/// Every axis is in one group. They come in the order of their first axes.
std::vector<AxisGroup> group_axes(std::span<const Axis> axes, std::span<const std::string> paired) {
  std::vector<AxisGroup> groups;
  std::vector<bool> is_paired(axes.size());
  for (const std::string& names : paired) {
    if (names == "none") continue;
    AxisGroup& group = groups.emplace_back();
    for (const std::string_view name : split(names, ',')) {
      const std::size_t axis = std::ranges::find(axes, name, &Axis::name) - axes.begin();
      if (axis == axes.size()) reject("--pair names \"{}\", which no --vary does", name);
      if (is_paired[axis]) reject("{} is paired twice; name all its partners in one --pair", name);
      is_paired[axis] = true;
      group.push_back(axis);
    }
    if (group.size() < 2) reject("--pair takes two or more names, as in grade.cu,grade.au");
    std::ranges::sort(group);
  }
  for (std::size_t axis = 0; axis < axes.size(); ++axis) {
    if (!is_paired[axis]) groups.push_back({axis});
  }
  std::ranges::sort(groups);
  return groups;
}

void require_distinct_steps(std::span<const Axis> axes, const AxisGroup& group) {
  const Axis& first = axes[group.front()];
  std::vector<std::string> steps = first.values;
  for (const std::size_t partner : std::span(group).subspan(1)) {
    const Axis& axis = axes[partner];
    if (axis.values.size() != steps.size()) {
      reject("{} has {} values and {} has {}, so they cannot be paired", first.name, steps.size(),
             axis.name, axis.values.size());
    }
    for (std::size_t at = 0; at < steps.size(); ++at) {
      steps[at] += fmt::format(" with {}={}", axis.name, axis.values[at]);
    }
  }
  std::set<std::string_view> seen;
  for (const std::string& step : steps) {
    if (seen.insert(step).second) continue;
    reject("{} takes the value {} twice, which would count twice in the shares", first.name, step);
  }
}

/// Crossing grades that were simulated together would lose their correlation, and so change every
/// percentile.
void refuse_crossed_grades(std::span<const Axis> axes) {
  for (auto axis = axes.begin(); axis != axes.end(); ++axis) {
    if (!axis->name.starts_with("grade.") || axis->values.size() < 2) continue;
    const auto before = std::find_if(axes.begin(), axis, [&](const Axis& other) {
      return other.name.starts_with("grade.") && other.stride != axis->stride &&
             other.values.size() == axis->values.size();
    });
    if (before == axis) continue;
    reject(
        "if {0} and {1} were simulated together, give --pair {0},{1}; to cross each with each, "
        "give --pair none",
        before->name, axis->name);
  }
}

}  // namespace

ScenarioGrid::ScenarioGrid(Study base, std::span<const std::string> varied,
                           std::span<const std::string> paired)
    : base_(std::move(base)) {
  if (varied.empty()) reject("a sweep needs a setting to vary, as in --vary radius=60,90");
  for (const std::string& text : varied) {
    Axis axis = parse_axis(text);
    if (std::ranges::count(axes_, axis.name, &Axis::name) > 0) {
      reject("{} is varied twice; list all its values at once", axis.name);
    }
    axes_.push_back(std::move(axis));
  }
  std::vector<AxisGroup> fastest_first = group_axes(axes_, paired);
  std::ranges::reverse(fastest_first);
  for (const AxisGroup& group : fastest_first) {
    require_distinct_steps(axes_, group);
    for (const std::size_t axis : group) axes_[axis].stride = size_;
    size_ *= axes_[group.front()].values.size();
    if (size_ > max_scenarios) reject("a sweep can have at most {} scenarios", max_scenarios);
  }
  if (std::ranges::count(paired, "none") == 0) refuse_crossed_grades(axes_);
}

std::vector<std::string> ScenarioGrid::values(std::size_t scenario) const {
  std::vector<std::string> chosen;
  chosen.reserve(axes_.size());
  for (const Axis& axis : axes_) {
    chosen.push_back(axis.values[scenario / axis.stride % axis.values.size()]);
  }
  return chosen;
}

bool ScenarioGrid::are_realisations() const {
  const auto is_estimate = [](const Axis& axis) {
    return axis.values.size() > 1 &&
           (axis.name.starts_with("grade") || axis.name == "value" || axis.name == "revenue");
  };
  const auto describes_blocks = [&](const Axis& axis) {
    return is_estimate(axis) || axis.values.size() == 1 || axis.name == "cost" ||
           axis.name == "density" || axis.name == "tonnes" || axis.name == "fraction";
  };
  return std::ranges::any_of(axes_, is_estimate) && std::ranges::all_of(axes_, describes_blocks);
}

Study ScenarioGrid::study(std::size_t scenario) const {
  Study changed = base_;
  sweep::apply(changed, axes_, values(scenario));
  return changed;
}

std::string ScenarioGrid::label(std::size_t scenario) const {
  const std::vector<std::string> chosen = values(scenario);
  std::string settings;
  for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
    settings += fmt::format("{}{}={}", axis > 0 ? " " : "", axes_[axis].name, chosen[axis]);
  }
  return settings;
}

std::vector<Study> ScenarioGrid::sample() const {
  std::vector<Study> studies{study(0)};
  for (const Axis& axis : axes_) {
    for (std::size_t value = 1; value < axis.values.size(); ++value) {
      studies.push_back(study(value * axis.stride));
    }
  }
  return studies;
}

}  // namespace pitcut::sweep
