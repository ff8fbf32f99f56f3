#pragma once

// A mine with half as many cells along each axis. It keeps the stencils and the window in cell
// units, so its walls have the same angles. Only a guess comes of it, so all of it is rough: listed
// arcs are left out, and values are known only at a few factors, the knots, and are linear between.

#include <pitcut/mine.hpp>
#include <vector>

#include "closure/problem.hpp"
#include "pits/mine_network.hpp"
#include "solver/tuning.hpp"

namespace pitcut::pits {

/// A closure problem with one node for each cell of a grid. Air is no head of a window.
struct GriddedProblem {
  Index3 counts;
  const CellNodes& cell_nodes;
  const closure::Problem& problem;

  [[nodiscard]] std::size_t cell_count() const {
    return std::size_t{1} * counts.i * counts.j * counts.k;
  }
};

class CoarseMine final : private closure::Weights {
 public:
  /// Halves the mine itself, for use at `factors`, which rise. `arcs` must outlive this.
  CoarseMine(const BlockModel& blocks, const MineNetwork& arcs, const GriddedProblem& fine,
             const model::Rounding& rounding, const std::vector<double>& factors,
             const solver::Tuning& tuning);

  /// Halves a coarse mine again.
  explicit CoarseMine(const CoarseMine* finer);

  /// Makes `factors`, which rise, the steps of the problem.
  void set_factors(const std::vector<double>& factors);

  [[nodiscard]] GriddedProblem gridded() const { return {counts_, cell_nodes_, problem_}; }

 private:
  /// Where a factor lies: `share` of the way from one knot to the next.
  struct Between {
    std::size_t knot;
    double share;
  };

  CoarseMine(const MineNetwork& arcs, const GriddedProblem& fine, std::vector<double> knots);

  [[nodiscard]] Weight at(Node node, closure::Step step) const override;
  [[nodiscard]] closure::ImplicitArcs halve_arcs(const GriddedProblem& fine) const;
  void halve_limits(const GriddedProblem& fine);

  /// Calls `visit(row, fine_start)` for each row of fine cells, where `row` is the first node of
  /// the coarse row that holds it. Different coarse rows run in parallel.
  template <class Visit>
  void for_each_fine_row(Index3 fine_counts, const Visit& visit) const;

  const MineNetwork& arcs_;
  Index3 counts_;
  CellNodes cell_nodes_;
  closure::Network network_;
  closure::Problem problem_;

  std::vector<double> knots_;               // factors, rising
  std::vector<ZeroedArray<float>> values_;  // by knot and node, in units
  std::vector<Between> steps_;
};

}  // namespace pitcut::pits
