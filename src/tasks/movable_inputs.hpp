#pragma once

#include <functional>
#include <pitcut/sensitivity.hpp>
#include <string>
#include <vector>

namespace pitcut::tasks {

struct MovableInput {
  std::string name;
  /// Takes a factor, or for the slope a number of degrees.
  std::function<void(Study&, double)> move;
  bool is_slope = false;
  /// The greatest share by which it can rise.
  double most_rise = 1;
};

/// The inputs that this study has. A note names the kinds that it lacks.
[[nodiscard]] std::vector<MovableInput> movable_inputs(const Study& study,
                                                       const LoadedStudy& loaded,
                                                       const Context& context);

}  // namespace pitcut::tasks
