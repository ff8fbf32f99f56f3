#include "pits/within_edges.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "model/checks.hpp"
#include "model/voids.hpp"
#include "model/wall_reach.hpp"
#include "pits/padded_mine.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::pits {
namespace {

std::vector<PitSet*> sets_of(NestedPits& nested) {
  std::vector<PitSet*> sets{&nested};
  if (nested.plain) sets.push_back(&*nested.plain);
  if (nested.without_width) sets.push_back(&*nested.without_width);
  return sets;
}

/// Weak arcs may lay a wall back a little farther in each round. So a side that is too narrow grows
/// by at least half, which keeps the rounds few.
Margin grown(Margin margin, Margin more) {
  const auto grow = [](int cells, int lacking) {
    return lacking == 0 ? cells : cells + std::max(lacking, cells / 2);
  };
  return {{grow(margin.before.i, more.before.i), grow(margin.before.j, more.before.j), 0},
          {grow(margin.after.i, more.after.i), grow(margin.after.j, more.after.j), 0}};
}

/// The largest of equal pits would take all of the waste that costs nothing, without end.
void require_costly_margin(const PaddedMine& padded) {
  const BlockModel& blocks = padded.mine.blocks;
  const auto padding = model::Padding::of_outer(blocks.grid(), padded.margin);
  for (Cell cell = 0; cell < blocks.grid().cell_count(); ++cell) {
    if (blocks.is_air(cell) || blocks.value(cell, 1) != 0 || padding.inner_cell(cell)) continue;
    reject("waste beyond the sides costs nothing, so `ties=largest` has no end; give `edge=open`");
  }
}

/// Pads `padded` until its pits have `room` around them.
void solve_and_grow(const Mine& mine, Ties ties, double room, const Context& context,
                    const OpenSolve& solve_open, PaddedPits& padded) {
  for (bool is_first = true;; is_first = false) {
    Mine open = padded.on.mine;
    open.sides = {};
    open.voids = {};
    padded.found = solve_open(open, is_first ? context : without_log(context));
    if (!model::has_sides(mine)) return;
    Margin more;
    for (const PitSet* set : sets_of(padded.found.nested)) {
      more = model::widest(more, model::margin_for_walls(open, set->pit_of_cell, room));
    }
    if (more.empty()) return;
    padded.found = {};
    padded.on = padded_further(mine, padded.on.margin, more, ties);
  }
}

}  // namespace

PaddedMine padded_further(const Mine& own, Margin margin, Margin more, Ties ties) {
  margin = grown(margin, more);
  PaddedMine wider{margin, padded(own, margin)};
  if (ties == Ties::largest && own.sides.edge == Edge::pad) require_costly_margin(wider);
  return wider;
}

PaddedPits solve_padded(const Mine& mine, const SolveOptions& options, const Context& context,
                        const OpenSolve& solve_open) {
  model::require_consistent(mine);
  PaddedPits padded{{{}, mine}, {}};
  // The plain pits decide the scope of the penalty, so the grid must hold them too.
  if (model::has_sides(mine) && mine.window && mine.window->narrow_scope &&
      !options.factors.empty()) {
    const SolveOptions largest{.factors = {std::ranges::max(options.factors)},
                               .ties = options.ties};
    const auto solve_plain = [&](const Mine& open, const Context& inner) {
      return SteppedPits{solve(
          {.blocks = open.blocks, .slopes = open.slopes, .limits = open.limits}, largest, inner)};
    };
    solve_and_grow(mine, options.ties, mine.window->narrow_scope->width, without_log(context),
                   solve_plain, padded);
  }
  // A wide pit is chosen among the squares around the ore near the optimal pit.
  const double room = 2 * options.min_width.value_or(0);
  solve_and_grow(mine, options.ties, room, context, solve_open, padded);
  model::refuse_voids(padded.on.mine, padded.found.nested);
  return padded;
}

SteppedPits solve_within_edges(const Mine& mine, const SolveOptions& options,
                               const Context& context, const OpenSolve& solve_open) {
  if (!model::has_sides(mine) && mine.voids.empty()) return solve_open(mine, context);
  PaddedPits padded = solve_padded(mine, options, context, solve_open);
  if (padded.on.margin.empty()) return std::move(padded.found);
  const model::Padding padding(mine.blocks.grid(), padded.on.margin);
  for (PitSet* set : sets_of(padded.found.nested)) crop_pits(*set, padding);
  return std::move(padded.found);
}

void crop_pits(PitSet& set, const model::Padding& padding) {
  set.pit_of_cell = padding.crop(set.pit_of_cell);
  set.blocks_beyond = set.pits.back().blocks -
                      std::ranges::count_if(set.pit_of_cell, [](PitNumber n) { return n > 0; });
}

Mine padded_for_best_pits(const Mine& mine, const SolveOptions& options, const Context& context) {
  if (!model::has_sides(mine) && mine.voids.empty()) return mine;
  const SolveOptions optimal{.factors = options.factors, .ties = options.ties};
  PaddedPits padded = solve_padded(mine, optimal, without_log(context),
                                   [&](const Mine& open, const Context& inner) {
                                     return SteppedPits{solve(open, optimal, inner)};
                                   });
  if (!padded.on.margin.empty()) {
    log_note(context,
             compose("the grid is padded with waste, and the model starts at cell ({}, {}, 0)",
                     padded.on.margin.before.i, padded.on.margin.before.j));
  }
  return std::move(padded.on.mine);
}

}  // namespace pitcut::pits
