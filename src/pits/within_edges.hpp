// A solve on a grid takes nothing beyond it into account. That only drops costs and constraints, so
// if no wall of its pits leaves the grid, they are also the best pits of the mine padded without
// limit. Otherwise the grid is padded to hold those walls, and solved again.
#pragma once

#include <functional>
#include <pitcut/stepped_pits.hpp>

#include "model/padding.hpp"

namespace pitcut::pits {

/// Solves a mine whose edge is open.
using OpenSolve = std::function<SteppedPits(const Mine& mine, const Context& context)>;

struct PaddedMine {
  Margin margin;
  /// With that margin.
  Mine mine;
};

/// Pads `own` by at least `more` beyond its present `margin`. Throws `InputError` and `TooLarge`.
[[nodiscard]] PaddedMine padded_further(const Mine& own, Margin margin, Margin more, Ties ties);

struct PaddedPits {
  PaddedMine on;
  /// By the cells of the padded mine.
  SteppedPits found;
};

/// The pits that the mine's `Sides` allow. Throws `InputError` if they depend on its voids.
[[nodiscard]] PaddedPits solve_padded(const Mine& mine, const SolveOptions& options,
                                      const Context& context, const OpenSolve& solve_open);

/// The same, numbered by the mine's own cells. The figures still count the blocks beyond them.
[[nodiscard]] SteppedPits solve_within_edges(const Mine& mine, const SolveOptions& options,
                                             const Context& context, const OpenSolve& solve_open);

/// Takes pits from the outer grid to the inner.
void crop_pits(PitSet& set, const model::Padding& padding);

/// The mine with such a margin that its best pits, with an open edge, are those of `solve`.
[[nodiscard]] Mine padded_for_best_pits(const Mine& mine, const SolveOptions& options,
                                        const Context& context);

}  // namespace pitcut::pits
