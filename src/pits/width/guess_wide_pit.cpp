#include "pits/width/guess_wide_pit.hpp"

#include <algorithm>
#include <vector>

#include "pits/guess/payoff.hpp"

namespace pitcut::pits {
namespace {

/// The blocks with a covered cell `rise` benches above them. It holds every square and claim too,
/// and its correction leaves out those that require another block.
closure::NodeBytes shifted_pit(const Grid& grid, const SquareNetwork& arcs, const Coverage& optimal,
                               int rise) {
  constexpr solver::Stage inside = solver::stage::first;
  constexpr solver::Stage outside = inside + 1;
  const auto is_covered = [&](Index3 at) {
    return at.k >= grid.counts().k || (at.k >= 0 && optimal.covers(grid.cell(at)));
  };
  closure::NodeBytes stages(arcs.network());
  for (int plane = 0; plane < SquareNetwork::plane_count; ++plane) {
    arcs.cell_nodes().for_each_row(plane, [&](Cell cell, Node first, Cell length) {
      Index3 at = grid.index(cell);
      for (Node node = first; node < first + length; ++node, ++at.i) {
        if (!arcs.network().is_present(node)) continue;
        const bool is_inside = plane != SquareNetwork::block || is_covered(at + Index3{0, 0, rise});
        stages[node] = is_inside ? inside : outside;
      }
    });
  }
  return stages;
}

}  // namespace

bool wide_guess_pays(const Grid& grid, const SquareNetwork& arcs,
                     std::span<const Cell> optimal_ring, const solver::Tuning& tuning) {
  const double least_benches = arcs.network().implicit().window.empty()
                                   ? tuning.widening.min_thickness_to_guess
                                   : tuning.widening.min_thickness_to_guess_with_soft_arcs;
  std::vector<bool> is_in_ring(std::size_t{1} * grid.counts().i * grid.counts().j);
  for (const Cell cell : optimal_ring) is_in_ring[cell % is_in_ring.size()] = true;
  const auto columns = static_cast<double>(std::count(is_in_ring.begin(), is_in_ring.end(), true));
  return static_cast<double>(optimal_ring.size()) >= least_benches * columns &&
         stencils_suit_guess(arcs.network(), tuning);
}

solver::Guess guess_wide_pit(const Grid& grid, const SquareNetwork& arcs, const Coverage& optimal,
                             const Margins& margins) {
  return {{1},
          shifted_pit(grid, arcs, optimal, -margins.inner),
          shifted_pit(grid, arcs, optimal, margins.outer)};
}

}  // namespace pitcut::pits
