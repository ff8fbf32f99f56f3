#include "export/exported_problem.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <pitcut/arcs.hpp>
#include <pitcut/version.hpp>

#include "audit/requirements.hpp"
#include "model/checks.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::exporter {
namespace {

std::uint64_t ends(Cell from, Cell to) { return std::uint64_t{from} << 32 | to; }

Mine without_repeated_strong_arcs(Mine mine) {
  model::require_consistent(mine);
  if (auto* listed = std::get_if<Precedence>(&mine.slopes)) {
    std::vector<StrongArc> arcs(listed->arcs.begin(), listed->arcs.end());
    const auto key = [](StrongArc arc) { return ends(arc.from, arc.to); };
    std::sort(arcs.begin(), arcs.end(), [&](auto a, auto b) { return key(a) < key(b); });
    const auto same = [&](auto a, auto b) { return key(a) == key(b); };
    arcs.erase(std::unique(arcs.begin(), arcs.end(), same), arcs.end());
    listed->arcs = std::move(arcs);
  }
  return mine;
}

void spread_limit(const Mine& mine, Limit limit, std::vector<Limit>& limits) {
  using Direction = audit::Requirements::Direction;
  if (std::find(limits.begin(), limits.end(), limit) == limits.end()) return;
  const audit::Requirements arcs(
      mine, limit == Limit::must_mine ? Direction::needs : Direction::needed_by);
  for (Cell start = 0; start < limits.size(); ++start) {
    if (mine.limits[start] != limit || mine.blocks.is_air(start)) continue;
    arcs.spread(start, [&](Cell cell) {
      if (limits[cell] == limit) return false;
      if (limits[cell] != Limit::none) {
        const Index3 mined = mine.blocks.grid().index(start);
        const Index3 left = mine.blocks.grid().index(cell);
        reject(
            "the limits conflict: block {},{},{} must be mined, but needs {},{},{}, which must "
            "be left",
            mined.i, mined.j, mined.k, left.i, left.j, left.k);
      }
      limits[cell] = limit;
      return true;
    });
  }
}

}  // namespace

ExportedProblem::ExportedProblem(const Mine& mine, Factor factor, Context context)
    : mine_(without_repeated_strong_arcs(mine)),
      factor_(factor),
      context_(std::move(context)),
      rounding_(mine, factor.value()),
      limits_(mine_.limits.begin(), mine_.limits.end()) {
  for (Cell cell = 0; cell < limits_.size(); ++cell) {
    if (mine_.blocks.is_air(cell)) limits_[cell] = Limit::none;
  }
  // In this order, any conflict is met on the way up from a block that must be mined.
  spread_limit(mine_, Limit::must_mine, limits_);
  spread_limit(mine_, Limit::must_leave, limits_);
  if (!mine_.weak_arcs.empty()) merge_listed_weak_arcs();
}

void ExportedProblem::merge_listed_weak_arcs() {
  for (const WeakArc arc : mine_.weak_arcs) listed_cost_[ends(arc.from, arc.to)] = 0;
  visit_weak_arcs(mine_, [&](WeakArc arc) {
    const auto listed = listed_cost_.find(ends(arc.from, arc.to));
    if (listed != listed_cost_.end()) listed->second = rounded(listed->second + rounded(arc.cost));
  });
  visit_strong([&](StrongArc arc) {
    const auto listed = listed_cost_.find(ends(arc.from, arc.to));
    if (listed != listed_cost_.end()) listed->second = 0;
  });
}

void ExportedProblem::visit_strong(const std::function<void(StrongArc)>& visit) const {
  visit_strong_arcs(mine_, [&](StrongArc arc) {
    throw_if_stopped(context_);
    if (arc.from != arc.to) visit(arc);
  });
}

void ExportedProblem::visit_weak(const std::function<void(WeakArc)>& visit) const {
  auto unvisited = listed_cost_;
  visit_weak_arcs(mine_, [&](WeakArc arc) {
    throw_if_stopped(context_);
    const auto listed = unvisited.find(ends(arc.from, arc.to));
    arc.cost = listed == unvisited.end() ? rounded(arc.cost) : std::exchange(listed->second, 0);
    if (arc.from != arc.to && arc.cost > 0) visit(arc);
  });
}

std::vector<std::string> ExportedProblem::description() const {
  const auto [i, j, k] = mine_.blocks.grid().counts();
  return {fmt::format("Written by pitcut {}, export format 1: the pit at revenue factor {}.",
                      version(), factor_.text()),
          fmt::format("Cell (i, j, k) of the {} x {} x {} grid has number i + {} * (j + {} * k).",
                      i, j, k, i, j)};
}

}  // namespace pitcut::exporter
