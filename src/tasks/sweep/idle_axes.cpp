// Whether a setting takes effect can depend on the model, as a slope does on the zones that its
// blocks lie in. So an axis is judged by building and comparing the mines that it gives.
#include "tasks/sweep/idle_axes.hpp"

#include <algorithm>
#include <pitcut/options.hpp>
#include <tuple>

#include "study/load.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"
#include "tasks/sweep/lanes.hpp"

namespace pitcut::sweep {
namespace {

bool same_values(const BlockModel& a, const BlockModel& b) {
  const auto same_destination = [](const Destination& one, const Destination& other) {
    return std::ranges::equal(one.revenue, other.revenue) &&
           std::ranges::equal(one.cost, other.cost);
  };
  for (Cell cell = 0; cell < a.grid().cell_count(); ++cell) {
    if (a.value(cell, 1) != b.value(cell, 1)) return false;
  }
  return std::ranges::equal(a.tonnes(), b.tonnes()) &&
         std::ranges::equal(a.values().destinations(), b.values().destinations(), same_destination);
}

/// Two listed precedences are always the same, since no axis varies that file.
bool same_slopes(const Mine& a, const Mine& b) {
  const auto* one = std::get_if<SlopeCones>(&a.slopes);
  const auto* other = std::get_if<SlopeCones>(&b.slopes);
  if (one == nullptr || other == nullptr) return one == other;
  const auto slope_at = [](const SlopeCones& cones, Cell cell) -> const Slope& {
    return cones.zones[cones.zone_of_cell.empty() ? 0 : cones.zone_of_cell[cell]];
  };
  for (Cell cell = 0; cell < a.blocks.grid().cell_count(); ++cell) {
    if (slope_at(*one, cell) != slope_at(*other, cell)) return false;
  }
  return one->benches == other->benches && (one->rule == other->rule || one->zones.size() == 1);
}

bool same_window(const std::optional<WeakWindow>& a, const std::optional<WeakWindow>& b) {
  if (!a || !b) return a.has_value() == b.has_value();
  return std::tie(a->radius, a->penalty, a->shape, a->basis) ==
             std::tie(b->radius, b->penalty, b->shape, b->basis) &&
         std::ranges::equal(a->multiplier, b->multiplier);
}

bool same_sides(const Sides& a, const Sides& b) {
  return a.edge == b.edge && (a.edge != Edge::pad || a.mining_cost == b.mining_cost) &&
         std::ranges::equal(a.closed.is_closed, b.closed.is_closed);
}

bool same_planning(const Study& a, const Study& b) {
  Study replanned = a;
  replanned.analysis = b.analysis;
  return std::ranges::all_of(
      option_table(), [&](const Option& option) { return option.get(a) == option.get(replanned); });
}

struct Scenario {
  Scenario(const ScenarioSolver& solver, std::size_t number, const Context& context)
      : study(solver.scenario_grid().study(number)),
        mine(load(study, solver.source(), context).mine) {}

  [[nodiscard]] bool is_like(const Scenario& other) const {
    return study.solve.ties == other.study.solve.ties &&
           study.solve.min_width == other.study.solve.min_width &&
           same_planning(study, other.study) && same_window(mine.window, other.mine.window) &&
           std::ranges::equal(mine.limits, other.mine.limits) &&
           same_sides(mine.sides, other.mine.sides) &&
           same_values(mine.blocks, other.mine.blocks) && same_slopes(mine, other.mine);
  }

  Study study;
  Mine mine;
};

/// Whether the `count` scenarios that lie `stride` apart, from `first`, differ.
bool any_differ(const ScenarioSolver& solver, std::size_t first, std::size_t stride,
                std::size_t count, const Context& context) {
  try {
    const Scenario one(solver, first, context);
    for (std::size_t n = 1; n < count; ++n) {
      if (!one.is_like(Scenario(solver, first + n * stride, context))) return true;
    }
    return false;
  } catch (const InputError&) {
    return true;  // the sweep reports it, with the scenario's name
  }
}

void warn_of_replaced_options(const ScenarioGrid& scenario_grid, const Context& context) {
  const Study first = scenario_grid.study(0);
  for (const std::string& name : scenario_grid.base().given) {
    const Option& option = option_named(name);
    const bool is_varied = std::ranges::count(scenario_grid.axes(), name, &Axis::name) > 0;
    if (!is_varied && option.get(first) == option.get(scenario_grid.base())) continue;
    log_warning(context, compose("{} has no effect: --vary replaces it", Message::setting(name)));
  }
}

}  // namespace

void check_axes(const ScenarioSolver& solver, const Context& context) {
  const ScenarioGrid& scenario_grid = solver.scenario_grid();
  const Context silent = without_log(context);
  for (const Axis& axis : scenario_grid.axes()) {
    const std::size_t count = axis.values.size();
    const std::size_t stride = axis.stride;
    // The other axes stand at their first values, and then at their last.
    const std::size_t far_corner = scenario_grid.size() - 1 - (count - 1) * stride;
    if (count == 1 || any_differ(solver, 0, stride, count, silent) ||
        (far_corner != 0 && any_differ(solver, far_corner, stride, count, silent))) {
      continue;
    }
    reject(
        "--vary {} can change nothing: all its values give the same mine. Other settings, such "
        "as zones or rock types with figures of their own, may leave it no block to apply to",
        axis.name);
  }
  if (!solver.has_base_plan()) warn_of_replaced_options(scenario_grid, context);
}

}  // namespace pitcut::sweep
