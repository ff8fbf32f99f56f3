#include <pitcut/arcs.hpp>
#include <pitcut/mine_graph.hpp>

#include "pits/open_cells.hpp"
#include "support/memory_budget.hpp"

namespace pitcut {

MineGraph to_graph(const Mine& mine, Factor factor) {
  const pits::ListedMine listed(mine, factor, pits::ParallelArcs::keep);
  const ArcCounts counts = count_arcs(listed.mine());
  require_memory(
      static_cast<double>(counts.strong * sizeof(HardArc) + counts.weak * sizeof(SoftArc)),
      "the mine's graph", "solve() stores no arc of a grid");

  const pits::OpenCells open(listed);
  MineGraph result{.graph = {.node_count = listed.cell_count()},
                   .weights = open.weights(),
                   .decimals = listed.rounding().decimals()};
  ClosureGraph& graph = result.graph;
  graph.hard_arcs.reserve(counts.strong);
  graph.soft_arcs.reserve(counts.weak);
  open.visit_hard([&](HardArc arc) { graph.hard_arcs.push_back(arc); });
  open.visit_soft([&](SoftArc arc) { graph.soft_arcs.push_back(arc); });

  Weight forced = 0;
  for (Cell cell = 0; cell < graph.node_count; ++cell) {
    const Limit limit = listed.limit(cell);
    if (limit != Limit::none) result.weights[cell] = limit == Limit::must_mine ? 1 : -1;
    forced += limit == Limit::must_mine ? 1 : 0;
  }
  result.offset = open.objective(-forced);
  return result;
}

}  // namespace pitcut
