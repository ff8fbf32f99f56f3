#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>

#include "sweep/outcome.hpp"
#include "sweep/scenario_grid.hpp"

namespace pitcut::sweep {

/// Solves the scenarios of a plan on a model that it reads once. Calls may run at once.
class ScenarioSolver {
 public:
  /// Also builds the first scenario's mine, so that a fault in the settings shows now.
  ScenarioSolver(ScenarioGrid plan, const Context& context);

  [[nodiscard]] const ScenarioGrid& plan() const { return plan_; }
  [[nodiscard]] const ModelSource& source() const { return *source_; }
  [[nodiscard]] const Grid& grid() const { return grid_; }

  /// An `InputError` names the scenario.
  [[nodiscard]] Outcome solve(std::size_t scenario, const Context& context) const;

  /// Solves several at once, as threads and memory allow, and calls `deliver` for one at a time.
  /// After a failure it starts no more, and delivers those that were under way before it throws.
  void solve_all(std::span<const std::size_t> scenarios,
                 const std::function<void(const Outcome&)>& deliver, const Context& context) const;

 private:
  [[nodiscard]] int lanes_for(std::size_t scenarios, int threads) const;

  ScenarioGrid plan_;
  std::shared_ptr<const ModelSource> source_;
  Grid grid_;
};

}  // namespace pitcut::sweep
