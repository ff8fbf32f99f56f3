#pragma once

#include <cstddef>
#include <filesystem>
#include <pitcut/study.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sweep/axis.hpp"

namespace pitcut::sweep {

/// A grid of scenarios: every combination of the axes' values, laid over one study. Scenarios are
/// numbered from 0, and the last axis runs fastest.
class ScenarioGrid {
 public:
  /// Each of `varied` is read by `parse_axis`. Throws `InputError`.
  ScenarioGrid(Study base, std::span<const std::string> varied);

  [[nodiscard]] const Study& base() const { return base_; }
  [[nodiscard]] const std::vector<Axis>& axes() const { return axes_; }
  [[nodiscard]] std::size_t size() const { return size_; }

  /// The scenario's value on each axis.
  [[nodiscard]] std::vector<std::string> values(std::size_t scenario) const;
  [[nodiscard]] Study study(std::size_t scenario) const;
  /// Such as "radius=60 penalty=1".
  [[nodiscard]] std::string label(std::size_t scenario) const;

  /// A few scenarios, the first among them, that between them use every value of every axis.
  [[nodiscard]] std::vector<Study> sample() const;

 private:
  Study base_;
  std::vector<Axis> axes_;
  std::size_t size_ = 1;
};

}  // namespace pitcut::sweep
