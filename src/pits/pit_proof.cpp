#include "pits/pit_proof.hpp"

#include <algorithm>
#include <vector>

#include "solver/certify.hpp"

namespace pitcut::pits {

audit::Proof pit_proof(const Grid& grid, const CellNodes& cell_nodes,
                       const closure::Problem& problem, const closure::Ranks& ranks,
                       const Context& context) {
  audit::Proof proof{.ring_of_cell = std::vector<PitNumber>(grid.cell_count()), .rings = {}};
  const auto ring_of = [&](closure::Rank rank) -> PitNumber {
    if (rank < closure::rank::open) return rank;
    return problem.step_count + (rank == closure::rank::open ? 1 : 2);
  };
  cell_nodes.for_each_row(0, [&](Cell cell, Node node, Cell length) {
    std::transform(&ranks[node], &ranks[node] + length, &proof.ring_of_cell[cell], ring_of);
  });

  const auto between_cells = [&](const std::vector<closure::ArcFlow>& flows) {
    std::vector<audit::CellFlow> result;
    result.reserve(flows.size());
    for (const auto [from, to, amount] : flows) {
      result.push_back({cell_nodes.place(from).cell, cell_nodes.place(to).cell, amount});
    }
    return result;
  };
  for (solver::RingFlows& ring : solver::find_ring_flows(problem, ranks, context)) {
    proof.rings.push_back({between_cells(ring.paying), between_cells(ring.not_paying)});
    ring = {};
  }
  return proof;
}

}  // namespace pitcut::pits
