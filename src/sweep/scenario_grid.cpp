#include <algorithm>
#include <pitcut/sweep.hpp>
#include <utility>

#include "support/reject.hpp"
#include "sweep/axis.hpp"

namespace pitcut::sweep {

ScenarioGrid::ScenarioGrid(Study base, std::span<const std::string> varied)
    : base_(std::move(base)) {
  if (varied.empty()) reject("a sweep needs a setting to vary, as in --vary radius=60,90");
  for (const std::string& text : varied) {
    Axis axis = parse_axis(text);
    if (std::ranges::count(axes_, axis.name, &Axis::name) > 0) {
      reject("{} is varied twice; list all its values at once", axis.name);
    }
    size_ *= axis.values.size();
    if (size_ > max_scenarios) reject("a sweep can have at most {} scenarios", max_scenarios);
    axes_.push_back(std::move(axis));
  }
}

std::vector<std::string> ScenarioGrid::values(std::size_t scenario) const {
  std::vector<std::string> chosen(axes_.size());
  for (std::size_t axis = axes_.size(); axis-- > 0;) {
    const std::vector<std::string>& choices = axes_[axis].values;
    chosen[axis] = choices[scenario % choices.size()];
    scenario /= choices.size();
  }
  return chosen;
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
  std::size_t stride = size_;
  for (const Axis& axis : axes_) {
    stride /= axis.values.size();
    for (std::size_t value = 1; value < axis.values.size(); ++value) {
      studies.push_back(study(value * stride));
    }
  }
  return studies;
}

}  // namespace pitcut::sweep
