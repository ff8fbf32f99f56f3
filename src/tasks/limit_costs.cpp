// Lifting a limit can only add to the optimal pit. So each solve here starts with that pit forced,
// and decides only the rock outside it.

#include "tasks/limit_costs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

#include "pits/narrow_scope.hpp"
#include "pits/padded_mine.hpp"
#include "study/mine_parts.hpp"
#include "support/compose.hpp"
#include "support/runtime.hpp"

namespace pitcut::tasks {
namespace {

struct LimitKind {
  std::string_view key;
  std::string_view name;
  bool (*is_in)(const LimitSettings&);
  void (*lift)(LimitSettings&);
};

constexpr std::array<LimitKind, 4> limit_kinds{{
    {"lease", "the lease", [](const LimitSettings& limits) { return limits.lease.has_value(); },
     [](LimitSettings& limits) { limits.lease.reset(); }},
    {"exclusions", "the exclusions",
     [](const LimitSettings& limits) { return !limits.exclusions.empty(); },
     [](LimitSettings& limits) { limits.exclusions.clear(); }},
    {"lowest-bench", "the lowest bench",
     [](const LimitSettings& limits) { return limits.lowest_bench.has_value(); },
     [](LimitSettings& limits) { limits.lowest_bench.reset(); }},
    {"must-leave", "the blocks that must be left",
     [](const LimitSettings& limits) { return !limits.must_leave.empty(); },
     [](LimitSettings& limits) { limits.must_leave.clear(); }},
}};

bool closes_ground_beyond(const Mine& mine) {
  return std::ranges::count(mine.sides.closed.is_closed, 1) > 0;
}

/// It may say so falsely of a pit that leaves the grid, which only costs a solve.
bool crosses_limits(const PitSet& found, const Mine& mine) {
  for (std::size_t cell = 0; cell < mine.limits.size(); ++cell) {
    if (mine.limits[cell] == Limit::must_leave && found.pit_of_cell[cell] != 0) return true;
  }
  return found.blocks_beyond > 0 && closes_ground_beyond(mine);
}

/// The sides still contain its walls, if they did.
Mine without_limits(Mine mine, Margin margin) {
  mine.sides.closed = {};
  mine.limits = pits::with_margin_barred({}, mine.blocks, mine.sides,
                                         model::Padding::of_outer(mine.blocks.grid(), margin));
  return mine;
}

/// The optimal pit at one factor, and what it becomes under fewer limits.
class HeldPit {
 public:
  HeldPit(const Study& study, const Mine& mine, const NestedPits& nested, PitNumber pit,
          const Context& context)
      : context_(context),
        options_{.factors = {nested.pits[pit - 1].factor}, .ties = study.solve.ties},
        mine_(pits::with_scope_settled(mine, options_at(nested, options_.ties), context)) {
    // Costs are measured from the optimal pit. With a minimum width the reported pit is not that,
    // so it is solved here unless the first solve kept it.
    const bool is_known = nested.without_width || !nested.pits[pit - 1].bound;
    const PitSet solved = is_known ? PitSet() : solve(mine_, options_, context);
    const PitSet& known =
        nested.without_width ? *nested.without_width : static_cast<const PitSet&>(nested);
    const PitSet& optimal = is_known ? known : solved;
    const PitNumber last = is_known ? pit : 1;
    figures_ = optimal.pits[last - 1];
    for (const PitNumber number : optimal.pit_of_cell)
      holds_.push_back(number != 0 && number <= last);
  }

  /// The best pit that holds this one and keeps only the limits of `freer`.
  [[nodiscard]] PitSet grown_under(const Mine& freer) const {
    const SharedArray<Limit>& limits = freer.limits;
    Mine mine = mine_;
    mine.sides = freer.sides;
    mine.limits = study::tabulate<Limit>(holds_.size(), [&](std::size_t cell) {
      return holds_[cell] ? Limit::must_mine : limits.empty() ? Limit::none : limits[cell];
    });
    return solve(mine, options_, context_);
  }

  [[nodiscard]] LimitCost gain_to(const PitSet& grown, std::string_view limit) const {
    const Pit& pit = grown.pits.front();
    LimitCost cost{std::string(limit), pit.objective - figures_.objective,
                   pit.value - figures_.value, pit.blocks - figures_.blocks};
    if (pit.tonnes) cost.tonnes = *pit.tonnes - figures_.tonnes.value_or(0);
    if (cost.blocks > 0) return cost;
    return no_gain(limit);  // the sums may differ in their last digits
  }

  [[nodiscard]] LimitCost no_gain(std::string_view limit) const {
    return {.limit = std::string(limit),
            .tonnes = figures_.tonnes ? std::optional(0.0) : std::nullopt};
  }

 private:
  /// The factors and ties of the first solve, which decide where a narrow-scope penalty applies.
  static SolveOptions options_at(const PitSet& set, Ties ties) {
    SolveOptions options{.factors = {}, .ties = ties};
    for (const Pit& pit : set.pits) options.factors.push_back(pit.factor);
    return options;
  }

  const Context& context_;
  SolveOptions options_;
  Mine mine_;
  Pit figures_;
  std::vector<bool> holds_;  // by cell
};

std::vector<LimitCost> cost_each_limit(const Study& study, const LoadedStudy& loaded,
                                       const HeldPit& held, const PitSet& unlimited,
                                       const Context& context) {
  const study::Parts parts(*loaded.source, study);
  const auto limits_without = [&](const auto& is_lifted) {
    Study lifted = study;
    for (const LimitKind& kind : limit_kinds) {
      if (is_lifted(kind)) kind.lift(lifted.limits);
    }
    Mine mine = loaded.mine;
    study::set_limits(mine, lifted, parts, context);
    return mine;
  };
  std::vector<LimitCost> each;
  for (const LimitKind& kind : limit_kinds) {
    const auto is_other = [&](const LimitKind& other) { return other.key != kind.key; };
    if (!kind.is_in(study.limits) || !crosses_limits(unlimited, limits_without(is_other))) continue;
    const Mine others = limits_without(std::not_fn(is_other));
    each.push_back(crosses_limits(unlimited, others)
                       ? held.gain_to(held.grown_under(others), kind.key)
                       : held.gain_to(unlimited, kind.key));
  }
  return each;
}

void warn_of_limit_costs(const LimitCosts& costs, const Context& context) {
  const auto money = [](double amount) {
    return amount < 1000 ? fmt::format("{:.4g}", amount) : fmt::format("{:.0f}", amount);
  };
  std::vector<std::string_view> names;
  std::vector<std::string> alone;
  for (const LimitCost& cost : costs.each) {
    names.push_back(std::ranges::find(limit_kinds, cost.limit, &LimitKind::key)->name);
    alone.push_back(fmt::format("{} for {}", money(cost.objective), names.back()));
  }
  if (names.empty()) names.emplace_back("its limits");
  const LimitCost& all = costs.all;
  log_warning(
      context,
      compose("the pit at factor {} is held back by {}, which costs {} in value and "
              "keeps out {} blocks{}{}",
              costs.factor.text(), fmt::join(names, " and "), money(all.objective), all.blocks,
              all.tonnes ? fmt::format(" ({:.0f} tonnes)", *all.tonnes) : "",
              alone.size() > 1 ? fmt::format("; lifting one alone gains {}", fmt::join(alone, ", "))
                               : ""));
}

}  // namespace

std::optional<LimitCosts> cost_limits(const Study& study, const LoadedStudy& loaded,
                                      const NestedPits& nested, PitNumber pit,
                                      const Context& context) {
  const Mine& mine = loaded.mine;
  if (pit == 0 || (std::ranges::find(mine.limits, Limit::must_leave) == mine.limits.end() &&
                   !closes_ground_beyond(mine))) {
    return std::nullopt;
  }
  const Context silent = without_log(context);
  const auto find_costs = [&] {
    const HeldPit held(study, mine, nested, pit, silent);
    LimitCosts found{nested.pits[pit - 1].factor, held.no_gain("all")};
    const PitSet unlimited = held.grown_under(without_limits(mine, loaded.margin));
    if (!crosses_limits(unlimited, mine)) return found;
    found.all = held.gain_to(unlimited, "all");
    if (loaded.source) found.each = cost_each_limit(study, loaded, held, unlimited, silent);
    return found;
  };
  try {
    const LimitCosts costs = in_arena(silent, find_costs);
    if (costs.all.objective > 0) warn_of_limit_costs(costs, context);
    return costs;
  } catch (const InputError& error) {
    // Ground that only the freed pit reaches may be unknown. That does not spoil the pit itself.
    log_note(context, compose("the cost of the limits is not known, since without them {}",
                              error.message()));
    return std::nullopt;
  }
}

}  // namespace pitcut::tasks
