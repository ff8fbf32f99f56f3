#pragma once

// A mine as a problem of block scheduling.

#include <cstdint>
#include <pitcut/analysis.hpp>
#include <pitcut/schedule_problem.hpp>
#include <pitcut/valuer.hpp>
#include <span>
#include <vector>

namespace pitcut::schedule {

struct MineProblem {
  /// Its periods are years, whose cash counts at their ends. It has no capital or fixed cost.
  ScheduleProblem problem;
  /// By block. Some are air, which is worth nothing and only passes slopes on. They are in the
  /// order of their cells, but for a last one that may stand for all cells outside the problem.
  std::vector<Parcel> parcels;
};

/// Takes only the optimal pit at factor 1, since capacities never make it pay to mine more. To
/// check a given schedule, it also takes the cells whose `year_of_cell` is not 0, with all that
/// they require, and at least that many years. Throws `InputError`, `TooLarge` and `Stopped`.
[[nodiscard]] MineProblem mine_problem(const Mine& mine, const Valuer& valuer,
                                       const SolveOptions& solve_options,
                                       const PlanOptions& options, const Context& context,
                                       std::span<const std::uint16_t> year_of_cell = {});

/// The schedule that mines each cell in its year, and sends each parcel to its best destination.
/// Air is mined as soon as a block requires it. `posed` must have been made for these years.
[[nodiscard]] std::vector<Extraction> extractions_of(const MineProblem& posed, const Mine& mine,
                                                     const Valuer& valuer,
                                                     std::span<const std::uint16_t> year_of_cell);

}  // namespace pitcut::schedule
