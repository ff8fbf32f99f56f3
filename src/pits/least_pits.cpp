#include "pits/least_pits.hpp"

#include <algorithm>

#include "pits/mine_network.hpp"

namespace pitcut::pits {

std::optional<std::vector<PitNumber>> least_pits_holding(
    const Mine& mine, const std::vector<PitNumber>& pit_of_cell) {
  const Mine without_weak_arcs{.blocks = mine.blocks, .slopes = mine.slopes};
  const MineNetwork arcs(without_weak_arcs, model::Rounding(without_weak_arcs, 1));
  const Grid& grid = mine.blocks.grid();
  std::vector<PitNumber> least(pit_of_cell.size());
  std::vector<bool> is_reached(arcs.network.node_count());
  std::vector<Node> pending;
  const auto reach = [&](Node node) {
    if (!is_reached[node]) pending.push_back(node);
    is_reached[node] = true;
  };
  for (int pit = 1, count = std::ranges::max(pit_of_cell); pit <= count; ++pit) {
    for (Cell cell = 0; cell < pit_of_cell.size(); ++cell) {
      if (pit_of_cell[cell] == pit) reach(arcs.cell_nodes.node(grid.index(cell)));
    }
    while (!pending.empty()) {
      const Node node = pending.back();
      pending.pop_back();
      const Cell cell = arcs.cell_nodes.place(node).cell;
      if (!mine.limits.empty() && mine.limits[cell] == Limit::must_leave) return std::nullopt;
      if (!mine.blocks.is_air(cell)) least[cell] = pit;
      arcs.network.for_each_hard_out(node, reach);
    }
  }
  return least;
}

}  // namespace pitcut::pits
